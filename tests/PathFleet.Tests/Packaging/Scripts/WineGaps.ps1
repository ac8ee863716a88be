
# Appended to setup/Windows.ps1 under Wine, for what Wine 8 lacks: CIM, a firewall, owners, and most verbs of sc.exe.

function Get-CimInstance([string] $ClassName, [string] $Filter) {
    Get-ItemProperty HKLM:\SYSTEM\CurrentControlSet\Services\PathFleet -ErrorAction Ignore | ForEach-Object {
        $process = Get-Process pathfleet | Where-Object Id -ne $PID | Select-Object -First 1
        [pscustomobject] @{ PathName = $_.ImagePath; StartName = $_.ObjectName; ProcessId = if ($process) { $process.Id } else { 0 } }
    }
}

function Invoke-CimMethod { [pscustomobject] @{ ReturnValue = 0 } }

function Get-NetFirewallRule {}

function Remove-NetFirewallRule {}

function Get-OwnerSid { 'S-1-5-32-544' }

$invokeForReal = ${function:Invoke-SystemProgram}
function Invoke-SystemProgram([string] $Name, [string[]] $Arguments) {
    if ($Arguments[0] -in 'failure', 'delete') { & $invokeForReal $Name $Arguments }

    # It sets the type, and then fails at the delayed start, which Wine does not know.
    if ($Arguments -contains 'delayed-auto') { Set-Service PathFleet -StartupType Manual -ErrorAction Ignore }
}
