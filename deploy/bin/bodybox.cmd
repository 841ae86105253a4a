@echo off
rem Starts Bodybox on Windows. It finds its files relative to itself.
setlocal
set "BODYBOX_JAVA=java"
if defined JAVA_HOME set "BODYBOX_JAVA=%JAVA_HOME%\bin\java"
"%BODYBOX_JAVA%" -version >nul 2>&1 || (
    echo bodybox: Java was not found; install Java 17 or later, and put it on the PATH or in JAVA_HOME 1>&2
    exit /b 2
)

rem The output is UTF-8.
chcp 65001 >nul
"%BODYBOX_JAVA%" "@%~dp0..\host.options" "-DjSerialComm.library.path=%~dp0..\native" %BODYBOX_JAVA_OPTS% -cp "%~dp0..\lib\*" org.bodybox.service.Main %*
exit /b %ERRORLEVEL%
