# The steps that call Windows's own programs and .NET classes. They decide nothing, so that the rest can be tested without Windows.

function Invoke-Program([string] $Program, [string[]] $Arguments) {
    # Windows PowerShell would otherwise stop at the first line on standard error.
    $ErrorActionPreference = 'Continue'

    # A program that cannot be started leaves the exit code as it was.
    $global:LASTEXITCODE = -1
    $output = & $Program @Arguments 2>&1 | ForEach-Object { "$_" }
    if ($global:LASTEXITCODE -ne 0) { throw "$Program $Arguments failed with exit code ${global:LASTEXITCODE}: $output" }
    $output
}

# By full path: this may be a server whose PATH needs mending.
function Invoke-SystemProgram([string] $Name, [string[]] $Arguments) {
    Invoke-Program (Join-Path ([Environment]::SystemDirectory) $Name) $Arguments | Out-Null
}

function Get-AccountSid([string] $Name) {
    ([Security.Principal.NTAccount] $Name).Translate([Security.Principal.SecurityIdentifier]).Value
}

function Get-OwnerSid([string] $Folder) {
    (Get-Acl -LiteralPath $Folder).GetOwner([Security.Principal.SecurityIdentifier]).Value
}

# A new folder is created with its ACL, so that there is no moment at which a user can put something in it.
function Set-FolderSecurity([string] $Folder, [string] $Sddl) {
    $acl = New-Object Security.AccessControl.DirectorySecurity
    $acl.SetSecurityDescriptorSddlForm($Sddl, 'Owner, Access')
    if (Test-Path -LiteralPath $Folder) { Set-Acl -LiteralPath $Folder -AclObject $acl }
    elseif ($PSVersionTable.PSEdition -eq 'Desktop') { [IO.Directory]::CreateDirectory($Folder, $acl) | Out-Null }
    else { [IO.FileSystemAclExtensions]::CreateDirectory($acl, $Folder) | Out-Null }
}

function Get-MachineCertificate([string] $Thumbprint) {
    Get-ChildItem Cert:\LocalMachine\My | Where-Object Thumbprint -eq $Thumbprint
}

# Nothing for a key that is in hardware.
function Get-PrivateKeyFile([Security.Cryptography.X509Certificates.X509Certificate2] $Certificate) {
    $key = [Security.Cryptography.X509Certificates.RSACertificateExtensions]::GetRSAPrivateKey($Certificate)
    if (-not $key) { $key = [Security.Cryptography.X509Certificates.ECDsaCertificateExtensions]::GetECDsaPrivateKey($Certificate) }
    $isLegacy = $key -is [Security.Cryptography.RSACryptoServiceProvider]
    $name = if ($isLegacy) { $key.CspKeyContainerInfo.UniqueKeyContainerName } else { $key.Key.UniqueName }
    if (-not $name) { return }
    $keys = Join-Path $env:ProgramData 'Microsoft\Crypto'
    Get-ChildItem -LiteralPath $keys -Filter (Split-Path $name -Leaf) -File -Recurse -Force -ErrorAction SilentlyContinue |
        Select-Object -First 1 -ExpandProperty FullName
}

function Get-EventSourceKey([string] $Name) { "HKLM:\SYSTEM\CurrentControlSet\Services\EventLog\Application\$Name" }

function Register-EventSource([string] $Name, [string] $MessageFile) {
    $key = Get-EventSourceKey $Name
    New-Item -Path $key -Force | Out-Null
    New-ItemProperty -Path $key -Name EventMessageFile -PropertyType ExpandString -Value $MessageFile | Out-Null
}

function Unregister-EventSource([string] $Name) {
    $key = Get-EventSourceKey $Name
    if (Test-Path -Path $key) { Remove-Item -Path $key }
}
