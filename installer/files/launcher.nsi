; Pondwise.exe: opens the window with no console, wherever its folder is.
Unicode true
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode ; not every NSIS has it
!endif
!include FileFunc.nsh
Name Pondwise
OutFile "${PROGRAM}\Pondwise.exe"
Icon "${PROGRAM}\pondwise.ico"
RequestExecutionLevel user
SilentInstall silent
VIProductVersion "${VERSION}.0"
VIAddVersionKey FileDescription Pondwise
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Pondwise project"

Section
  ${GetParameters} $0
  Exec '"$EXEDIR\python\pythonw.exe" "$EXEDIR\app\main.py" $0'
SectionEnd
