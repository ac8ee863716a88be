#Requires -Version 5.1
#Requires -RunAsAdministrator

<#
.SYNOPSIS
Removes the PathFleet service and its firewall rule. The data folder is kept, since rolling a change back needs it.

.PARAMETER RemoveData
Also deletes the database, the key ring and the logs, after asking. The backups on the hosts stay.
#>
[CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
param([switch] $RemoveData)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
$serviceName = 'PathFleet'

$installed = Get-CimInstance Win32_Service -Filter "Name = '$serviceName'"
if (-not $installed) { throw 'PathFleet is not installed as a service.' }
if ($installed.PathName -notmatch '^"(?<program>[^"]+)" serve --data "(?<data>[^"]+)"') {
    throw "The service was not set up by Install-PathFleet.ps1 (it runs $($installed.PathName)). Remove it with sc.exe delete."
}
$installFolder = Split-Path $Matches.program
$dataFolder = $Matches.data

if ($PSCmdlet.ShouldProcess($serviceName, 'Stop and remove the service')) {
    Stop-Service $serviceName
    $output = sc.exe delete $serviceName
    if ($LASTEXITCODE -ne 0) { throw "The service could not be removed: $output" }
    Get-NetFirewallRule -Name $serviceName -ErrorAction SilentlyContinue | Remove-NetFirewallRule

    if ($RemoveData -and $PSCmdlet.ShouldProcess($dataFolder, 'Delete the database, key ring and logs')) {
        Remove-Item -LiteralPath $dataFolder -Recurse -Force
    }
    else {
        Write-Output "The data is still in $dataFolder."
    }

    # The folder was chosen at install and may hold other things.
    Write-Output "The service is removed. Delete the program's folder, $installFolder, when you no longer need it."
}
