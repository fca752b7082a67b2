@echo off
rem The command line: the app one folder up, with no window.
"%~dp0..\chokepoint-desktop.exe" --disable-gpu --command-line -- %*
exit /b %errorlevel%
