#Requires -Version 5.1
#Requires -RunAsAdministrator

<#
.SYNOPSIS
Removes the PathFleet service, its firewall rule and its event source. The data folder is kept, since rolling a change back needs it.

.PARAMETER RemoveData
Also deletes the database, the key ring and the logs, after asking. The backups on the hosts stay.
#>
[CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
param([switch] $RemoveData)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
foreach ($part in 'Windows', 'Service') { . (Join-Path (Join-Path $PSScriptRoot 'setup') "$part.ps1") }

$installed = Get-InstalledService
if (-not $installed) { throw 'PathFleet is not installed as a service.' }
if (-not $installed.DataFolder) {
    throw "The service was not set up by Install-PathFleet.ps1 (it runs $($installed.Instance.PathName)). Remove it with sc.exe delete."
}
if (-not $PSCmdlet.ShouldProcess($serviceName, 'Stop and remove the service')) { return }
$deleteData = $RemoveData -and $PSCmdlet.ShouldProcess($installed.DataFolder, 'Delete the database, key ring and logs')

Stop-InstalledService $installed
Get-NetFirewallRule -Name $serviceName -ErrorAction SilentlyContinue | Remove-NetFirewallRule
Unregister-EventSource $serviceName
if (-not $deleteData) { Write-Output "The data is still in $($installed.DataFolder)." }
elseif (Test-Path -LiteralPath $installed.DataFolder) { Remove-Item -LiteralPath $installed.DataFolder -Recurse -Force }

# Last, since the service is how a second run finds the rest.
Invoke-SystemProgram sc.exe 'delete', $serviceName

# The folder was chosen at install and may hold other things.
Write-Output "The service is removed. Delete the program's folder, $($installed.InstallFolder), when you no longer need it."
