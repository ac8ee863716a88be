#Requires -Version 5.1
#Requires -RunAsAdministrator

<#
.SYNOPSIS
Installs or upgrades PathFleet as a Windows service. Run it from the unpacked win-x64 archive.
If it fails, mend the cause and run it again.

.PARAMETER Account
A group managed service account, as DOMAIN\name$. Hosts with no stored credential are reached as this account.
Without it a new install runs as NT SERVICE\PathFleet, and an upgrade keeps its account.

.PARAMETER CertificateThumbprint
A certificate in LocalMachine\My. With it the service listens on HTTPS on every address; without it, on loopback only.

.PARAMETER Port
The port for HTTPS. An upgrade keeps its own.

.PARAMETER Admin
While there is no user, the first admin's name. The script prints the link with which they set a password.

.EXAMPLE
.\Install-PathFleet.ps1 -Account 'CORP\pathfleet$' -CertificateThumbprint 0123456789ABCDEF0123456789ABCDEF01234567
#>
[CmdletBinding()]
param(
    [ValidatePattern('^[^\\"]+\\[^\\"]+\$$')] [string] $Account,
    [ValidatePattern('^[0-9A-Fa-f]{40}$')] [string] $CertificateThumbprint,
    [ValidateRange(1, 65535)] [int] $Port = 5443,
    [string] $Admin = 'admin',
    [string] $InstallFolder = (Join-Path $env:ProgramFiles 'PathFleet'),
    [string] $DataFolder = (Join-Path $env:ProgramData 'PathFleet')
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
foreach ($part in 'Windows', 'Service', 'Settings') { . (Join-Path (Join-Path $PSScriptRoot 'setup') "$part.ps1") }

# What "sc.exe showsid PathFleet" prints: it depends on the name alone. Access given to it holds whichever account the service runs as.
$serviceSid = 'S-1-5-80-639817047-3033152500-187266814-2732250303-2956630285'
$systemSid = 'S-1-5-18'
$administratorsSid = 'S-1-5-32-544'

function Resolve-Folder([string] $Path) {
    $folder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Path)
    if (-not [IO.Path]::GetDirectoryName($folder)) { throw "$Path is a whole drive. Name a folder on it." }
    $folder.TrimEnd('\', '/')
}

function Select-ServiceAccount([psobject] $Installed) {
    if ($Account) { return $Account }

    # LocalSystem is what a service has until it is given an account, so it is the mark of an install that failed.
    if ($Installed -and $Installed.Instance.StartName -ne 'LocalSystem') { return $Installed.Instance.StartName }
    if ($Installed) { Write-Warning 'The service will no longer run as LocalSystem.' }
    "NT SERVICE\$serviceName"
}

function Get-UsableCertificate([string] $Thumbprint) {
    $found = Get-MachineCertificate $Thumbprint
    if (-not $found) { throw "There is no certificate $Thumbprint in LocalMachine\My." }
    if (-not $found.HasPrivateKey) { throw "The certificate $Thumbprint has no private key on this machine." }
    if ($found.NotAfter -lt (Get-Date)) { Write-Warning "The certificate $Thumbprint has expired." }
    $found
}

function Protect-DataFolder {
    # Protected from inheritance: full control for SYSTEM and Administrators, modify for the service, nothing for anyone else.
    Set-FolderSecurity $DataFolder "O:BAD:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1301bf;;;$serviceSid)"

    # In a folder that was open, pathfleet gave the keys an ACL of their own, which does not name the service.
    $keys = Join-Path $DataFolder 'keys'
    if (Test-Path -LiteralPath $keys) { Invoke-SystemProgram icacls.exe $keys, '/reset', '/T', '/L', '/Q' }
}

function Register-Service([psobject] $Installed, [string] $CommandLine, [string] $RunAs) {
    if ($Installed) {
        $changed = Invoke-CimMethod -InputObject $Installed.Instance -MethodName Change -Arguments @{ PathName = $CommandLine }
        if ($changed.ReturnValue -ne 0) { throw "The service could not be changed: Win32_Service.Change returned $($changed.ReturnValue)." }
    }
    else {
        # Disabled, since it would run as LocalSystem until the next step.
        New-Service -Name $serviceName -DisplayName $serviceName -BinaryPathName $CommandLine -StartupType Disabled `
            -Description 'Audits and repairs the PATH of Windows hosts.' | Out-Null
    }

    if (-not $Installed -or $Installed.Instance.StartName -ne $RunAs) { Invoke-SystemProgram sc.exe 'config', $serviceName, 'obj=', $RunAs }
    Invoke-SystemProgram sc.exe 'sidtype', $serviceName, 'unrestricted'
    Invoke-SystemProgram sc.exe 'failure', $serviceName, 'reset=', '86400', 'actions=', 'restart/5000/restart/5000/restart/60000'
    Invoke-SystemProgram sc.exe 'failureflag', $serviceName, '1'
}

function Enable-Https([psobject] $Certificate, [psobject] $Settings) {
    $keyFile = Get-PrivateKeyFile $Certificate
    if ($keyFile) { Invoke-SystemProgram icacls.exe $keyFile, '/grant', "*${serviceSid}:R" }
    else { Write-Warning "The certificate's key is not in a file. Let the service's account read it before the service starts." }

    Set-HttpsSettings $Settings $Certificate.Thumbprint $Certificate.GetNameInfo('DnsName', $false) $Port
    Write-Settings $settingsFile $Settings
    if (Get-NetFirewallRule -Name $serviceName -ErrorAction SilentlyContinue) {
        Set-NetFirewallRule -Name $serviceName -Protocol TCP -LocalPort $Port
    }
    else {
        New-NetFirewallRule -Name $serviceName -DisplayName $serviceName -Profile Domain -Protocol TCP -LocalPort $Port -Program $program |
            Out-Null
    }
}

# Everything that can be checked is checked before anything is changed.
if (-not (Test-Path -LiteralPath (Join-Path $PSScriptRoot 'pathfleet.exe'))) {
    throw 'Run this from the unpacked win-x64 archive, beside pathfleet.exe.'
}
if ($Account) {
    try { Get-AccountSid $Account | Out-Null }
    catch { throw "This server does not know the account $Account. $_" }
}

$installed = Get-InstalledService
if ($installed -and $installed.DataFolder) {
    # An upgrade keeps its folders unless told otherwise: a new data folder would look like an empty fleet.
    if (-not $PSBoundParameters.ContainsKey('InstallFolder')) { $InstallFolder = $installed.InstallFolder }
    if (-not $PSBoundParameters.ContainsKey('DataFolder')) { $DataFolder = $installed.DataFolder }
}
elseif ($installed -and -not $PSBoundParameters.ContainsKey('DataFolder')) {
    throw "The service was not set up by this script (it runs $($installed.Instance.PathName)). Name its data folder with -DataFolder."
}
$InstallFolder = Resolve-Folder $InstallFolder
$DataFolder = Resolve-Folder $DataFolder
$program = Join-Path $InstallFolder 'pathfleet.exe'
$settingsFile = Join-Path $DataFolder 'appsettings.json'
$runAs = Select-ServiceAccount $installed

# Any user may create a folder in ProgramData, and could leave settings or keys in it for the service to trust.
if ((Test-Path -LiteralPath $DataFolder) -and (Get-OwnerSid $DataFolder) -notin $systemSid, $administratorsSid) {
    throw "$DataFolder exists and does not belong to Administrators. Remove it, or choose another -DataFolder."
}

if ($CertificateThumbprint) {
    $certificate = Get-UsableCertificate $CertificateThumbprint
    $settings = Read-Settings $settingsFile
    if (-not $PSBoundParameters.ContainsKey('Port') -and (Get-HttpsPort $settings)) { $Port = Get-HttpsPort $settings }
}
elseif ($PSBoundParameters.ContainsKey('Port')) {
    Write-Warning '-Port is for HTTPS, and does nothing without -CertificateThumbprint.'
}

# Each step can be repeated, and the order leaves nothing open or running if a later one fails.
Protect-DataFolder
if ($installed) { Stop-InstalledService $installed }
if ($PSScriptRoot -ne $InstallFolder) {
    [IO.Directory]::CreateDirectory($InstallFolder) | Out-Null
    Get-ChildItem -LiteralPath $PSScriptRoot | Copy-Item -Destination $InstallFolder -Recurse -Force
}

Register-Service $installed "`"$program`" serve --data `"$DataFolder`"" $runAs
Register-EventSource $serviceName (Join-Path $InstallFolder 'System.Diagnostics.EventLog.Messages.dll')
if (Get-NetFirewallRule -Name $serviceName -ErrorAction SilentlyContinue) { Set-NetFirewallRule -Name $serviceName -Program $program }
if ($CertificateThumbprint) { Enable-Https $certificate $settings }

# Here, so that a bad setting or database is reported on this console.
Invoke-Program $program 'migrate', '--data', $DataFolder
Invoke-SystemProgram sc.exe 'config', $serviceName, 'start=', 'delayed-auto'
Start-InstalledService $program $DataFolder $runAs
Write-Output "PathFleet is running as $runAs, with its data in $DataFolder."

$link = Invoke-Program $program 'recover', '--user', $Admin, '--only-first', '--data', $DataFolder
if ($link) { Write-Output "Set the password of $Admin with this one-time link: $link" }
