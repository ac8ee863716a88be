Set-StrictMode -Version 1

# Windows PowerShell does not load it by itself.
Add-Type -AssemblyName System.Net.Http

$script:Connection = $null

foreach ($file in Get-ChildItem -LiteralPath "$PSScriptRoot/Private", "$PSScriptRoot/Public" -Filter *.ps1) {
    . $file.FullName
}
