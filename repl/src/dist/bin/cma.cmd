@echo off
rem Runs cma from an unpacked release on Windows.
setlocal

set "CMA_JAVA=java"
if defined JAVA_HOME set "CMA_JAVA=%JAVA_HOME%\bin\java.exe"

"%CMA_JAVA%" -version >nul 2>&1
if errorlevel 1 goto missing

rem The version is the third word of: openjdk version "17.0.15" 2025-04-15. Java 8 calls itself 1.8.
set "CMA_VERSION=0"
for /f "tokens=3" %%v in ('call "%CMA_JAVA%" -version 2^>^&1 ^| findstr /c:" version "') do set "CMA_VERSION=%%~v"
for /f "delims=.-+" %%m in ("%CMA_VERSION%") do if %%m lss 17 goto old

rem Java refuses to start with two collectors, so one that the user has chosen wins.
set "CMA_COLLECTOR=-XX:+UseSerialGC"
set | findstr /r /i /c:"^[A-Z_]*JAVA_[A-Z_]*OPT[A-Z]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul && set "CMA_COLLECTOR="

"%CMA_JAVA%" %CMA_COLLECTOR% "-Dcma.launcher=%~f0" -XX:-UsePerfData -Xlog:disable -Dsun.misc.unsafe.memory.access=allow %CMA_JAVA_OPTS% -jar "%~dp0..\lib\cma.jar" %*
exit /b %errorlevel%

:missing
>&2 echo error: cma needs Java 17 or later, and none was found
>&2 echo   = Install it, and put it on PATH or set JAVA_HOME.
exit /b 2

:old
>&2 echo error: cma needs Java 17 or later, but found Java %CMA_VERSION%
>&2 echo   = Install a newer one, and point JAVA_HOME at it.
exit /b 2
