# Exits with 0 only if there were tests and every one passed.
param(
    [Parameter(Mandatory)] [string] $Pester,
    [Parameter(Mandatory)] [string] $Path
)

Import-Module $Pester -ErrorAction Stop
$configuration = New-PesterConfiguration
$configuration.Run.Path = $Path
$configuration.Run.PassThru = $true
$configuration.Output.Verbosity = 'Detailed'
$configuration.Output.RenderMode = 'Plaintext'
$result = Invoke-Pester -Configuration $configuration

if (-not $result -or $result.TotalCount -eq 0) {
    Write-Output "No test ran in $Path."
    exit 1
}
if ($result.Result -ne 'Passed' -or $result.PassedCount -ne $result.TotalCount) {
    Write-Output "Not everything passed in $Path."
    exit 1
}
exit 0
