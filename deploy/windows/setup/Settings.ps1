# Edits appsettings.json in the data folder, keeping every setting that it does not name.

function Read-Settings([string] $File) {
    $text = if (Test-Path -LiteralPath $File) { Get-Content -LiteralPath $File -Raw -Encoding UTF8 }
    if ([string]::IsNullOrWhiteSpace($text)) { return [pscustomobject] @{} }
    try { $text | ConvertFrom-Json }
    catch { throw "$File cannot be read as JSON. Mend it, and take out any comments. $_" }
}

function Write-Settings([string] $File, [psobject] $Settings) {
    $Settings | ConvertTo-Json -Depth 20 | Set-Content -LiteralPath "$File.new" -Encoding UTF8
    Move-Item -LiteralPath "$File.new" -Destination $File -Force
}

function Get-Setting([psobject] $Settings, [string] $Key) {
    $found = $Settings
    foreach ($name in $Key -split ':') {
        if ($null -eq $found -or -not $found.PSObject.Properties[$name]) { return }
        $found = $found.$name
    }
    $found
}

function Set-Setting([psobject] $Settings, [string] $Key, [string] $Value) {
    $name, $rest = $Key -split ':', 2
    if (-not $rest) {
        $Settings | Add-Member -NotePropertyName $name -NotePropertyValue $Value -Force
        return
    }
    if ($null -eq (Get-Setting $Settings $name)) {
        $Settings | Add-Member -NotePropertyName $name -NotePropertyValue ([pscustomobject] @{}) -Force
    }
    Set-Setting $Settings.$name $rest $Value
}

# Nothing unless the service listens on HTTPS already.
function Get-HttpsPort([psobject] $Settings) {
    if ("$(Get-Setting $Settings 'Urls')" -match 'https://[^;]*:(?<port>\d+)') { [int] $Matches.port }
}

function Set-HttpsSettings([psobject] $Settings, [string] $Thumbprint, [string] $DnsName, [int] $Port) {
    $formerPort = Get-HttpsPort $Settings
    if ($formerPort -ne $Port) { Set-Setting $Settings 'Urls' "https://*:$Port" }
    Set-Setting $Settings 'PathFleet:Web:CertificateThumbprint' $Thumbprint

    # Kestrel would still load a certificate named here, and fail once that one has expired.
    $certificates = Get-Setting $Settings 'Kestrel:Certificates'
    if ($certificates) { $certificates.PSObject.Properties.Remove('Default') }

    # An address that is set may be an alias or a load balancer's, so only its port follows a change.
    $publicUrl = Get-Setting $Settings 'PathFleet:Web:PublicUrl'
    if ($publicUrl -like 'https://*') {
        Set-Setting $Settings 'PathFleet:Web:PublicUrl' ($publicUrl -replace ":$formerPort/?$", ":$Port")
    }
    elseif ([uri]::CheckHostName($DnsName) -eq 'Dns') {
        Set-Setting $Settings 'PathFleet:Web:PublicUrl' "https://${DnsName}:$Port"
    }
}
