# The service, as both scripts find and stop it.

$serviceName = 'PathFleet'

# Nothing if there is none. The folders are empty for a service that somebody set up by hand.
function Get-InstalledService {
    $service = Get-CimInstance Win32_Service -Filter "Name = '$serviceName'"
    if (-not $service) { return }
    $folders = [regex]::Match($service.PathName, '^"(?<install>[^"]+)[\\/]pathfleet\.exe" serve --data "(?<data>[^"]+)"', 'IgnoreCase')
    [pscustomobject] @{ Instance = $service; InstallFolder = $folders.Groups['install'].Value; DataFolder = $folders.Groups['data'].Value }
}

function Stop-InstalledService([psobject] $Installed) {
    # Recovery would otherwise start a failing service again, in the middle of the work.
    Invoke-SystemProgram sc.exe 'config', $serviceName, 'start=', 'disabled'
    Stop-Service $serviceName

    # The process outlives the report that it has stopped, and holds its files until it ends.
    $processId = $Installed.Instance.ProcessId
    if ($processId) { Wait-Process -Id $processId -Timeout 30 -ErrorAction SilentlyContinue }
}

# Throws with the cause that the service logged, or else with the likely one.
function Start-InstalledService([string] $Program, [string] $DataFolder, [string] $Account) {
    $began = [datetime]::UtcNow.ToString('s')
    try { Start-Service $serviceName }
    catch {
        $cause = Get-LoggedFailure $DataFolder $began
        if (-not $cause) { $cause = "$_ $Account needs the right 'Log on as a service', and a gMSA must be allowed on this server." }
        throw "The service did not start. $cause"
    }

    try { Invoke-Program $Program 'ready', '--wait', '60', '--data', $DataFolder | Out-Null }
    catch { throw "The service started, but is not ready: see $(Join-Path $DataFolder 'logs'). $_" }
}

function Get-LoggedFailure([string] $DataFolder, [string] $Since) {
    Get-ChildItem -LiteralPath (Join-Path $DataFolder 'logs') -File -ErrorAction SilentlyContinue |
        Sort-Object Name | Select-Object -Last 2 |
        Get-Content -Tail 200 -Encoding UTF8 -ErrorAction SilentlyContinue |
        ForEach-Object {
            if ($_ -match '^(?<time>[\d:T-]{19})\S* FTL \S+ (?<cause>.+)' -and $Matches.time -ge $Since) { $Matches.cause }
        } | Select-Object -Last 1
}
