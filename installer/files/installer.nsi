; Installs for the current user. installer/windows.py defines PROGRAM, REMOVE, OUT and VERSION.
Unicode true
!if /FileExists "${NSISDIR}/Stubs/lzma_solid-amd64-unicode"
  Target amd64-unicode ; not every NSIS has it
!endif
ManifestDPIAware true
SetCompressor /SOLID lzma
!include MUI2.nsh
!include LogicLib.nsh
!include WinMessages.nsh
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Pondwise"
!define KIND "Software\Classes\Pondwise.Project"
!define MUI_ICON "${PROGRAM}\pondwise.ico"
!define MUI_UNICON "${PROGRAM}\pondwise.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\Pondwise.exe"

Name "Pondwise ${VERSION}"
OutFile "${OUT}"
RequestExecutionLevel user
InstallDir "$LOCALAPPDATA\Programs\Pondwise"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows does not let a library that is in use be opened for writing.
!macro StopIfRunning FOLDER
  ${If} ${FileExists} "${FOLDER}\python\python312.dll"
    ClearErrors
    FileOpen $1 "${FOLDER}\python\python312.dll" a
    ${If} ${Errors}
      MessageBox MB_OK "Pondwise is open. Close it, and try again." /SD IDOK
      Abort
    ${EndIf}
    FileClose $1
  ${EndIf}
!macroend

!macro ChangePath HOW
  nsExec::Exec '"$INSTDIR\python\python.exe" "$INSTDIR\app\user_path.py" ${HOW} "$INSTDIR\bin"'
  Pop $1
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  ; An older version goes first, so that none of its files mix with these.
  ReadRegStr $0 HKCU "${ENTRY}" InstallLocation
  ${If} $0 != ""
  ${AndIf} ${FileExists} "$0\Uninstall.exe"
    !insertmacro StopIfRunning $0
    ExecWait '"$0\Uninstall.exe" /S _?=$0'
    Delete "$0\Uninstall.exe"
    RMDir $0
  ${EndIf}

  SetOutPath $INSTDIR
  File /r "${PROGRAM}\*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  SetOutPath $DOCUMENTS ; the shortcut's working folder, where file dialogs start
  CreateShortcut "$SMPROGRAMS\Pondwise.lnk" "$INSTDIR\Pondwise.exe"

  WriteRegStr HKCU "Software\Classes\.pond" "" Pondwise.Project
  WriteRegStr HKCU "${KIND}" "" "Pondwise project"
  WriteRegStr HKCU "${KIND}\DefaultIcon" "" "$INSTDIR\pondwise.ico"
  WriteRegStr HKCU "${KIND}\shell\open\command" "" '"$INSTDIR\Pondwise.exe" "%1"'
  WriteRegStr HKCU "${ENTRY}" DisplayName Pondwise
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\pondwise.ico"
  WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  !insertmacro ChangePath add
SectionEnd

; Settings, backups and unnamed projects are in the user's own folder, and stay.
Section Uninstall
  !insertmacro StopIfRunning $INSTDIR
  Delete "$SMPROGRAMS\Pondwise.lnk"
  DeleteRegKey HKCU "Software\Classes\.pond"
  DeleteRegKey HKCU "${KIND}"
  DeleteRegKey HKCU "${ENTRY}"
  !insertmacro ChangePath remove
  !include "${REMOVE}"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir $INSTDIR
SectionEnd
