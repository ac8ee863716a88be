# Stands in for setup/Windows.ps1 and for Windows's cmdlets, on the state in $global:Machine. It is a model, written from their
# documentation. Every operation is a numbered step, and the one numbered $Machine.FailAt fails.

function Step([string] $Name) {
    $Machine.Steps.Add($Name)
    if ($Machine.Steps.Count -eq $Machine.FailAt) { throw "Simulated failure of $Name" }
}

function Get-CimInstance([string] $ClassName, [string] $Filter) {
    if ($Machine.Service) { [pscustomobject] $Machine.Service }
}

function Invoke-CimMethod([psobject] $InputObject, [string] $MethodName, [hashtable] $Arguments) {
    Step 'Win32_Service.Change'
    $Machine.Service.PathName = $Arguments.PathName
    [pscustomobject] @{ ReturnValue = 0 }
}

function New-Service([string] $Name, [string] $DisplayName, [string] $BinaryPathName, [string] $StartupType, [string] $Description) {
    Step 'New-Service'
    if ($Machine.Service) { throw 'The specified service already exists.' }
    $start = if ($StartupType) { $StartupType.ToLower() } else { 'auto' }
    $Machine.Service = [ordered] @{ PathName = $BinaryPathName; StartName = 'LocalSystem'; Start = $start; State = 'Stopped'; ProcessId = 0 }
}

function Start-Service([string] $Name) {
    Step 'Start-Service'
    if ($Machine.Service.Start -eq 'disabled') { throw 'The service cannot be started because it is disabled.' }
    if ($Machine.OnStart) { & $Machine.OnStart }
    $Machine.Service.State = 'Running'
}

function Stop-Service([string] $Name) {
    Step 'Stop-Service'
    $Machine.Service.State = 'Stopped'
}

function Copy-Item([Parameter(ValueFromPipeline)] [IO.FileSystemInfo] $Item, [string] $Destination, [switch] $Recurse, [switch] $Force) {
    process {
        Step "Copy-Item $($Item.Name)"
        if ($Machine.Service -and $Machine.Service.State -eq 'Running') { throw 'The file is being used by another process.' }
        $Item | Microsoft.PowerShell.Management\Copy-Item -Destination $Destination -Recurse:$Recurse -Force:$Force
    }
}

function Move-Item([string] $LiteralPath, [string] $Destination, [switch] $Force) {
    Step 'Move-Item'
    Microsoft.PowerShell.Management\Move-Item @PSBoundParameters
}

function Get-NetFirewallRule([Parameter()] [string] $Name) { $Machine.Firewall }

function New-NetFirewallRule([string] $Name, [string] $DisplayName, [string] $Profile, [string] $Protocol, [int] $LocalPort, [string] $Program) {
    Step 'New-NetFirewallRule'
    if ($Machine.Firewall) { throw 'Cannot create a file when that file already exists.' }
    $Machine.Firewall = [ordered] @{ Profile = $Profile; LocalPort = $LocalPort; Program = $Program }
}

function Set-NetFirewallRule([string] $Name, [string] $Protocol, [int] $LocalPort, [string] $Program) {
    Step 'Set-NetFirewallRule'
    if ($LocalPort) { $Machine.Firewall.LocalPort = $LocalPort }
    if ($Program) { $Machine.Firewall.Program = $Program }
}

function Remove-NetFirewallRule {
    process {
        if (-not $_) { return }
        Step 'Remove-NetFirewallRule'
        $Machine.Firewall = $null
    }
}

function Invoke-Program([string] $Program, [string[]] $Arguments) {
    Step "pathfleet $($Arguments[0])"
    if (-not (Test-Path -LiteralPath $Program)) { throw "There is no $Program." }
    switch ($Arguments[0]) {
        'migrate' { Add-Content -LiteralPath (Join-Path $Arguments[-1] 'pathfleet.db') -Value '' }
        'ready' { if ($Machine.Service.State -ne 'Running' -or $Machine.NotReady) { throw "Not ready: $($Machine.NotReady)" } }
        'recover' {
            if ($Machine.Users -and $Arguments -contains '--only-first') { return }
            $Machine.Users += $Arguments[2]
            'http://localhost:5080/welcome?key=simulated'
        }
        default { throw "Not simulated: $Arguments" }
    }
}

function Invoke-SystemProgram([string] $Name, [string[]] $Arguments) {
    Step "$Name $Arguments"
    switch -Regex ("$Name $Arguments") {
        '^sc.exe config PathFleet obj= (.+)' { $Machine.Service.StartName = $Matches[1]; break }
        '^sc.exe config PathFleet start= (.+)' { $Machine.Service.Start = $Matches[1]; break }
        '^sc.exe (sidtype|failure|failureflag) PathFleet (.+)' { $Machine.Service[$Matches[1]] = $Matches[2]; break }
        '^sc.exe delete PathFleet$' { $Machine.Service = $null; break }
        '^icacls.exe (.+) /grant (.+)' { $Machine.KeyReaders[$Matches[1]] = $Matches[2]; break }
        '^icacls.exe (.+) /reset /T' { $Machine.Acls.Remove($Matches[1]); break }
        default { throw "Not simulated: $_" }
    }
}

function Get-AccountSid([string] $Name) {
    if ($Name -notlike 'CORP\*') { throw 'Some or all identity references could not be translated.' }
    'S-1-5-21-1-2-3-1105'
}

function Get-OwnerSid([string] $Folder) { $Machine.Owner }

function Set-FolderSecurity([string] $Folder, [string] $Sddl) {
    Step 'Set-FolderSecurity'
    [IO.Directory]::CreateDirectory($Folder) | Out-Null
    $Machine.Acls[$Folder] = $Sddl
}

function Get-MachineCertificate([string] $Thumbprint) { $Machine.Certificates | Where-Object Thumbprint -eq $Thumbprint }

function Get-PrivateKeyFile([psobject] $Certificate) { "key-$($Certificate.Thumbprint)" }

function Register-EventSource([string] $Name, [string] $MessageFile) {
    Step 'Register-EventSource'
    $Machine.EventSource = $Name
}

function Unregister-EventSource([string] $Name) {
    Step 'Unregister-EventSource'
    $Machine.EventSource = $null
}
