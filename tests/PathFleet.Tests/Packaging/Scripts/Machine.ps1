# Gives each test an unpacked archive and a simulated server, under Pester's TestDrive.

$scripts = Resolve-Path "$PSScriptRoot/../../../../deploy/windows"
$archive = "$TestDrive/unpacked [1]"
$server = "$TestDrive/server"
$env:ProgramFiles = "$server/Program Files"
$env:ProgramData = "$server/ProgramData"
$program = "$env:ProgramFiles/PathFleet/pathfleet.exe"
$data = "$env:ProgramData/PathFleet"

[IO.Directory]::CreateDirectory($archive) | Out-Null
Copy-Item "$scripts/*" $archive -Recurse -Force
[IO.File]::Copy("$PSScriptRoot/SimulatedWindows.ps1", "$archive/setup/Windows.ps1", $true)

function Reset-Machine {
    Remove-Item $server -Recurse -Force -ErrorAction Ignore
    Set-Content -LiteralPath "$archive/pathfleet.exe" -Value 'first version'
    $global:Machine = @{
        Steps = [Collections.Generic.List[string]]::new(); FailAt = 0; OnStart = $null; NotReady = $null; Certificates = @()
        Service = $null; Firewall = $null; EventSource = $null; Users = @(); Owner = 'S-1-5-32-544'
        Acls = [ordered] @{}; KeyReaders = [ordered] @{}
    }
}

function Install { & "$archive/Install-PathFleet.ps1" @args 3>&1 }

function Uninstall([switch] $RemoveData) { & "$archive/Uninstall-PathFleet.ps1" -RemoveData:$RemoveData -Confirm:$false }

function New-Certificate([string] $Subject = 'CN=pathfleet.corp.example', [string] $DnsName = 'pathfleet.corp.example') {
    $key = [Security.Cryptography.ECDsa]::Create([Security.Cryptography.ECCurve+NamedCurves]::nistP256)
    $request = [Security.Cryptography.X509Certificates.CertificateRequest]::new($Subject, $key, 'SHA256')
    $names = [Security.Cryptography.X509Certificates.SubjectAlternativeNameBuilder]::new()
    $names.AddDnsName($DnsName)
    $request.CertificateExtensions.Add($names.Build())
    $request.CreateSelfSigned([datetimeoffset]::Now.AddDays(-1), [datetimeoffset]::Now.AddDays(1))
}

function Add-Certificate([psobject] $Certificate = (New-Certificate)) {
    $Machine.Certificates += $Certificate
    $Certificate.Thumbprint
}

function Read-DataSettings { Get-Content "$data/appsettings.json" -Raw | ConvertFrom-Json }

# All that the scripts can leave behind, as text to compare.
function Get-MachineState {
    $files = Get-ChildItem $server -Recurse -File | Where-Object Name -ne 'pathfleet.db' | Get-FileHash | ForEach-Object { "$($_.Path) $($_.Hash)" }
    $parts = 'Service', 'Firewall', 'EventSource', 'Users', 'Acls', 'KeyReaders' | ForEach-Object { $Machine[$_] | ConvertTo-Json -Compress }
    (@($files) + $parts) -join "`n"
}

# Fails each step of $Action in turn, on a machine that $Arrange prepares, and holds that a second run ends as a clean one does.
function Test-EveryRerun([scriptblock] $Arrange, [scriptblock] $Action, [scriptblock] $AfterFailure = {}) {
    Reset-Machine
    & $Arrange | Out-Null
    $before = $Machine.Steps.Count
    $cleanLastLine = & $Action | Select-Object -Last 1
    $cleanState = Get-MachineState
    $steps = $Machine.Steps.ToArray()
    $steps.Count - $before | Should -BeGreaterThan 3

    foreach ($number in ($before + 1)..$steps.Count) {
        $because = "'$($steps[$number - 1])' failed"
        Reset-Machine
        & $Arrange | Out-Null
        $Machine.FailAt = $number
        $Action | Should -Throw '*Simulated failure*' -Because $because
        & $AfterFailure $because
        & $Action | Select-Object -Last 1 | Should -Be $cleanLastLine -Because $because
        Get-MachineState | Should -Be $cleanState -Because $because
    }
}
