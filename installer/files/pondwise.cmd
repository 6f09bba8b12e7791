@echo off
"%~dp0..\python\python.exe" "%~dp0..\app\main.py" %*
