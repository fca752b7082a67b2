# Adds this folder to the machine's PATH, or takes it out. Other entries stay as they are written:
# NSIS itself would cut a long PATH short, and .NET's shortcut would expand its variables.
param([switch]$Remove)
$ErrorActionPreference = 'Stop'
$name = 'SYSTEM\CurrentControlSet\Control\Session Manager\Environment'
$key = [Microsoft.Win32.Registry]::LocalMachine.OpenSubKey($name, $true)
$path = $key.GetValue('Path', '', 'DoNotExpandEnvironmentNames')
$entries = @($path -split ';' | Where-Object { $_ -and $_ -ne $PSScriptRoot })
if (-not $Remove) { $entries += $PSScriptRoot }
$key.SetValue('Path', ($entries -join ';'), 'ExpandString')
$key.Close()
