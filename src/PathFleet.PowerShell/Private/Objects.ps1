# PowerShell 7 turns any text that looks like a time into one, even a title, unless it can be told not to.
$script:JsonOptions = @{}
if ((Get-Command ConvertFrom-Json).Parameters.ContainsKey('DateKind')) {
    $script:JsonOptions['DateKind'] = 'String'
}

$script:PropertyNames = @{}

function ConvertFrom-ApiJson([string] $Text) {
    ConvertFrom-Json -InputObject $Text @script:JsonOptions
}

# Gives the API's fields PowerShell's spelling, and its times the type DateTime. Fields that a newer service adds come through.
function ConvertTo-Output([object] $Json, [string] $Type, [Collections.IDictionary] $First = @{}) {
    $properties = [ordered] @{}
    foreach ($name in $First.Keys) {
        $properties[$name] = $First[$name]
    }

    foreach ($field in $Json.PSObject.Properties) {
        $value = $field.Value
        if ($value -is [Management.Automation.PSCustomObject]) {
            $value = ConvertTo-Output $value
        }
        elseif ($value -is [array] -and $value.Count -gt 0 -and $value[0] -is [Management.Automation.PSCustomObject]) {
            $value = @(foreach ($item in $value) { ConvertTo-Output $item })
        }
        elseif ($value -is [string] -and $field.Name -cmatch '(At|Since|Until)$' -and $value -match '^\d{4}-') {
            $value = [datetime]::Parse($value, [cultureinfo]::InvariantCulture)
        }

        if (-not $script:PropertyNames.ContainsKey($field.Name)) {
            $words = foreach ($word in $field.Name.Split('-')) { $word.Substring(0, 1).ToUpperInvariant() + $word.Substring(1) }
            $script:PropertyNames[$field.Name] = -join $words
        }

        $properties[$script:PropertyNames[$field.Name]] = $value
    }

    if ($Type) {
        $properties['PSTypeName'] = "PathFleet.$Type"
    }

    [pscustomobject] $properties
}
