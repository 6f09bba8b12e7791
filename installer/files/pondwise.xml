<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pondwise">
    <comment>Pondwise project</comment>
    <icon name="pondwise"/>
    <glob pattern="*.pond"/>
  </mime-type>
</mime-info>
