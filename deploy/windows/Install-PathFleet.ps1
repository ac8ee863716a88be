#Requires -Version 5.1
#Requires -RunAsAdministrator

<#
.SYNOPSIS
Installs or upgrades PathFleet as a Windows service. Run it from the unpacked win-x64 archive.

.PARAMETER Account
A group managed service account, as DOMAIN\name$. Hosts with no stored credential are reached as this account.
Without it a new install runs as NT SERVICE\PathFleet, and an upgrade keeps its account.

.PARAMETER CertificateThumbprint
A certificate in LocalMachine\My. With it the service listens on HTTPS on every address; without it, on loopback only.

.PARAMETER Admin
On a new install, the first admin's name. The script prints the link with which they set a password.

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
$serviceName = 'PathFleet'
$system = 'S-1-5-18'
$administrators = 'S-1-5-32-544'

function Invoke-Program([string] $Program, [string[]] $Arguments) {
    $output = & $Program @Arguments
    if ($LASTEXITCODE -ne 0) { throw "$Program $Arguments failed with exit code ${LASTEXITCODE}: $output" }
    $output
}

function Get-Sid([string] $Name) {
    ([Security.Principal.NTAccount] $Name).Translate([Security.Principal.SecurityIdentifier]).Value
}

# Any user may create a folder in ProgramData, and could leave settings or keys in it for the service to trust.
function Assert-OwnedByAdministrators([string] $Folder) {
    $owner = (Get-Acl -LiteralPath $Folder).GetOwner([Security.Principal.SecurityIdentifier]).Value
    if ($owner -notin $system, $administrators) {
        throw "$Folder exists and does not belong to Administrators. Remove it, or choose another -DataFolder."
    }
}

function Protect-DataFolder([string] $ServiceSid) {
    New-Item -ItemType Directory -Path $DataFolder -Force | Out-Null
    $acl = New-Object Security.AccessControl.DirectorySecurity
    # Protected from inheritance: full control for SYSTEM and Administrators, modify for the service, nothing for anyone else.
    $acl.SetSecurityDescriptorSddlForm("O:BAD:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;OICI;0x1301bf;;;$ServiceSid)", 'Owner, Access')
    Set-Acl -LiteralPath $DataFolder -AclObject $acl
}

function Grant-PrivateKey($Certificate, [string] $ServiceSid) {
    $key = [Security.Cryptography.X509Certificates.RSACertificateExtensions]::GetRSAPrivateKey($Certificate)
    if (-not $key) { $key = [Security.Cryptography.X509Certificates.ECDsaCertificateExtensions]::GetECDsaPrivateKey($Certificate) }
    $name = if ($key -is [Security.Cryptography.RSACryptoServiceProvider]) { $key.CspKeyContainerInfo.UniqueKeyContainerName } else { $key.Key.UniqueName }
    $file = Get-ChildItem -LiteralPath (Join-Path $env:ProgramData 'Microsoft\Crypto') -Filter $name -File -Recurse -Force -ErrorAction SilentlyContinue |
        Select-Object -First 1
    if ($file) { Invoke-Program icacls.exe $file.FullName, '/grant', "*${ServiceSid}:R" | Out-Null }
    else { Write-Warning "The certificate's key is not in a file. Let the service's account read it before the service starts." }
}

# Merges, so that an upgrade keeps every other setting.
function Merge-Setting($Settings, [string] $Key, $Value) {
    $name, $rest = $Key -split ':', 2
    if (-not $rest) { $Settings | Add-Member -NotePropertyName $name -NotePropertyValue $Value -Force; return }
    if (-not $Settings.PSObject.Properties[$name]) { $Settings | Add-Member -NotePropertyName $name -NotePropertyValue ([pscustomobject] @{}) }
    Merge-Setting $Settings.$name $rest $Value
}

function Write-HttpsSetting([string] $File, [string] $Subject, [string] $DnsName, [int] $Port) {
    $settings = if (Test-Path -LiteralPath $File) { Get-Content -LiteralPath $File -Raw -Encoding UTF8 | ConvertFrom-Json } else { [pscustomobject] @{} }
    Merge-Setting $settings 'Urls' "https://*:$Port"
    Merge-Setting $settings 'Kestrel:Certificates:Default' ([pscustomobject] @{ Subject = $Subject; Store = 'My'; Location = 'LocalMachine' })
    if (-not $DnsName.StartsWith('*')) { Merge-Setting $settings 'PathFleet:Web:PublicUrl' "https://${DnsName}:$Port" }
    $settings | ConvertTo-Json -Depth 20 | Set-Content -LiteralPath $File -Encoding UTF8
}

# Everything that can be checked is checked before anything is changed.
$InstallFolder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($InstallFolder).TrimEnd('\')
$DataFolder = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($DataFolder).TrimEnd('\')
if (-not (Test-Path -LiteralPath (Join-Path $PSScriptRoot 'pathfleet.exe'))) { throw 'Run this from the unpacked win-x64 archive, beside pathfleet.exe.' }
if ($Account) { Get-Sid $Account | Out-Null }
$certificate = if ($CertificateThumbprint) { Get-Item "Cert:\LocalMachine\My\$CertificateThumbprint" }
if ($certificate -and -not $certificate.HasPrivateKey) { throw 'That certificate has no private key on this machine.' }

$installed = Get-CimInstance Win32_Service -Filter "Name = '$serviceName'"
if ($installed -and $installed.PathName -match '^"(?<program>[^"]+)" serve --data "(?<data>[^"]+)"') {
    # An upgrade keeps its folders unless told otherwise: a new data folder would look like an empty fleet.
    if (-not $PSBoundParameters.ContainsKey('InstallFolder')) { $InstallFolder = Split-Path $Matches.program }
    if (-not $PSBoundParameters.ContainsKey('DataFolder')) { $DataFolder = $Matches.data }
}
if (Test-Path -LiteralPath $DataFolder) { Assert-OwnedByAdministrators $DataFolder }
$isNew = -not $installed -and -not (Test-Path -LiteralPath (Join-Path $DataFolder 'pathfleet.db'))
$program = Join-Path $InstallFolder 'pathfleet.exe'
$commandLine = "`"$program`" serve --data `"$DataFolder`""

if ($installed) { Stop-Service $serviceName }
if ($PSScriptRoot -ne $InstallFolder) {
    New-Item -ItemType Directory -Path $InstallFolder -Force | Out-Null
    Get-ChildItem -LiteralPath $PSScriptRoot | Copy-Item -Destination $InstallFolder -Recurse -Force
}

if ($installed) {
    $changed = Invoke-CimMethod -InputObject $installed -MethodName Change -Arguments @{ PathName = $commandLine }
    if ($changed.ReturnValue -ne 0) { throw "The service could not be changed (Win32_Service.Change returned $($changed.ReturnValue))." }
}
else {
    New-Service -Name $serviceName -BinaryPathName $commandLine -Description 'Audits and repairs the PATH of Windows hosts.' | Out-Null
}
if (-not $Account) { $Account = if ($installed) { $installed.StartName } else { "NT SERVICE\$serviceName" } }
Invoke-Program sc.exe 'config', $serviceName, 'obj=', $Account, 'start=', 'delayed-auto' | Out-Null
Invoke-Program sc.exe 'failure', $serviceName, 'reset=', '86400', 'actions=', 'restart/5000/restart/5000/restart/60000' | Out-Null
Invoke-Program sc.exe 'failureflag', $serviceName, '1' | Out-Null

# Access goes to the service's own SID, so it holds whichever account the service runs as.
Invoke-Program sc.exe 'sidtype', $serviceName, 'unrestricted' | Out-Null
$serviceSid = Get-Sid "NT SERVICE\$serviceName"
Protect-DataFolder $serviceSid

if ($certificate) {
    Grant-PrivateKey $certificate $serviceSid
    Write-HttpsSetting (Join-Path $DataFolder 'appsettings.json') $certificate.GetNameInfo('SimpleName', $false) $certificate.GetNameInfo('DnsName', $false) $Port
    Get-NetFirewallRule -Name $serviceName -ErrorAction SilentlyContinue | Remove-NetFirewallRule
    New-NetFirewallRule -Name $serviceName -DisplayName $serviceName -Profile Domain -Protocol TCP -LocalPort $Port -Program $program | Out-Null
}

# Here and not at the service's start, for which Windows waits only 30 seconds.
Invoke-Program $program 'migrate', '--data', $DataFolder
if ($isNew) {
    $link = Invoke-Program $program 'recover', '--user', $Admin, '--data', $DataFolder
    Write-Output "Set the password of $Admin with this one-time link: $link"
}

try { Start-Service $serviceName }
catch { throw "The service did not start: see $DataFolder\logs. $Account needs the right 'Log on as a service', and a gMSA must be allowed on this server. $_" }
Write-Output "PathFleet is running as $Account, with its data in $DataFolder."
