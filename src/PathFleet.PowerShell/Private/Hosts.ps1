# Up to this many hosts are asked for one by one. For more it is quicker to read the whole list.
$script:FewHosts = 10

# Active Directory's objects answer to any property name, with an empty collection, which is no value.
function Get-Field([object] $Item, [string] $Name) {
    $value = if ($Item -is [Collections.IDictionary]) { $Item[$Name] } else { $Item.PSObject.Properties[$Name].Value }
    foreach ($part in $value) {
        if (($part -is [string] -or $part -is [ValueType]) -and "$part".Trim() -notin '', '.') {
            "$part".Trim()
        }
    }
}

# The names of hosts, from text or from objects. Blank lines are passed over; an object with no name is an error.
function Get-HostName([Management.Automation.PSCmdlet] $Cmdlet, [object[]] $Items) {
    foreach ($item in $Items) {
        if ($null -eq $item -or $item -is [string] -or $item -is [ipaddress]) {
            @("$item".Trim()) -ne ''
            continue
        }

        # Beside PSComputerName, Name is that of a service or a file; but a directory's computer was only fetched from there.
        $last = if (Get-Field $item DistinguishedName) { 'Name', 'PSComputerName' } else { 'PSComputerName', 'Name' }
        $name = $null
        foreach ($property in @('DNSHostName', 'FQDN', 'ComputerName', 'HostName', 'MachineName') + $last) {
            $name = Get-Field $item $property
            if ($name) {
                break
            }
        }

        if ($name) {
            $name
        }
        else {
            $message = 'The object names no host. Give it a property DNSHostName, ComputerName or Name.'
            $Cmdlet.WriteError((New-Failure $message NoHostName InvalidArgument $item))
        }
    }
}

# The service's record of each name, once. It refuses a whole request for one unknown name, so those are found here and fail alone.
function Find-Host([Management.Automation.PSCmdlet] $Cmdlet, [string[]] $Names, [switch] $Wildcards) {
    if (-not $Names) {
        return
    }

    $keys = @(foreach ($name in $Names) { $name.TrimEnd('.').ToLowerInvariant() })
    $queries = @(foreach ($key in $keys) { @{ q = $key } })
    if ($keys.Count -gt $script:FewHosts -or ($Wildcards -and $keys -match '[*?]')) {
        $queries = @(@{})
    }

    $stored = [ordered] @{}
    foreach ($query in $queries) {
        foreach ($record in Get-ApiList $Cmdlet hosts $query) {
            $stored[$record.name] = $record
        }
    }

    $seen = [Collections.Generic.HashSet[string]]::new()
    foreach ($key in $keys) {
        $matching = if ($Wildcards -and $key -match '[*?]') { @($stored.Keys) -like $key } else { $key }
        foreach ($name in $matching) {
            if (-not $seen.Add($name)) {
                continue
            }

            if ($stored.Contains($name)) {
                $stored[$name]
            }
            else {
                $Cmdlet.WriteError((New-Failure "There is no host named '$name'." UnknownHost ObjectNotFound $name))
            }
        }
    }
}

# With no names given, a command that only reads means every host. Names that came to nothing, as from an empty pipeline, mean none.
function Test-HostsNamed([Management.Automation.PSCmdlet] $Cmdlet) {
    $Cmdlet.MyInvocation.ExpectingInput -or $Cmdlet.MyInvocation.BoundParameters.ContainsKey('ComputerName')
}

# The hosts that a reading command is about: those named, that have any of the tags.
function Select-Host([Management.Automation.PSCmdlet] $Cmdlet, [string[]] $Names, [string[]] $Tags) {
    if (Test-HostsNamed $Cmdlet) {
        $records = Find-Host $Cmdlet $Names -Wildcards
    }
    else {
        $records = Get-ApiList $Cmdlet hosts
        $used = @($records.tags)
        foreach ($tag in $Tags) {
            # A mistyped tag must not pass for hosts with nothing wrong.
            if ($tag -notin $used) {
                $Cmdlet.WriteWarning("No host has the tag '$tag'.")
            }
        }
    }

    foreach ($record in $records) {
        if (-not $Tags -or $record.tags.Where({ $_ -in $Tags })) {
            $record
        }
    }
}

# The names of those hosts, as a set. It warns of hosts that were never read, whose silence must not pass for health.
function Select-ReadHost([Management.Automation.PSCmdlet] $Cmdlet, [string[]] $Names, [string[]] $Tags) {
    $records = @(Select-Host $Cmdlet $Names $Tags)
    $unread = @($records.Where({ -not $_.seenAt }))
    if ($unread) {
        $Cmdlet.WriteWarning("No scan has read $(Format-Hosts $unread.name), so nothing is known there.")
    }

    $read = [Collections.Generic.HashSet[string]]::new()
    foreach ($record in $records.Where({ $_.seenAt })) {
        [void] $read.Add($record.name)
    }

    , $read
}

# The targets of a scan or a change, and how to say them; or nothing, when there are none.
function Get-Target([Management.Automation.PSCmdlet] $Cmdlet, [string[]] $Names, [string[]] $Tags, [bool] $All) {
    if (($Tags -or $All) -and (Test-HostsNamed $Cmdlet)) {
        $Cmdlet.ThrowTerminatingError((New-Failure 'Give hosts, or -Tag, or -All, and only one of them.' TwoTargets InvalidArgument))
    }

    if ($All) {
        return @{ Body = @{ all = $true }; Text = 'all hosts' }
    }

    if ($Tags) {
        return @{ Body = @{ tags = $Tags }; Text = "hosts tagged $($Tags -join ' or ')" }
    }

    $known = [string[]] @(foreach ($record in Find-Host $Cmdlet $Names) { $record.name })
    if ($known) {
        @{ Body = @{ hosts = $known }; Text = Format-Hosts $known }
    }
}

function Format-Hosts([string[]] $Names) {
    if ($Names.Count -le 5) {
        return $Names -join ', '
    }

    "$($Names[0..4] -join ', ') and $($Names.Count - 5) more"
}

# One host as the API takes it. What the command was given overrules the object's own properties.
function ConvertTo-NewHost([Management.Automation.PSCmdlet] $Cmdlet, [string] $Name, [object] $Item, [hashtable] $Given) {
    $row = @{ name = $Name }
    $tags = @($Given['tags'])
    if ($Item -isnot [string] -and $Item -isnot [ipaddress]) {
        $tags += @(Get-Field $Item Tags) + @(Get-Field $Item Tag) -split '[,;|]'
        foreach ($field in 'address', 'port', 'transport', 'credential') {
            foreach ($value in Get-Field $Item $field) {
                $row[$field] = $value
            }
        }
    }

    foreach ($field in $Given.Keys) {
        if ($Given[$field]) {
            $row[$field] = $Given[$field]
        }
    }

    # Export-Csv writes a list as the name of its type.
    $row['tags'] = [string[]] @($tags -match '\S' -notmatch '^System\.\w+\[\]$')

    # A value of the wrong kind would make the service refuse every host in the request.
    if ($row['port'] -notmatch '^[0-9]{0,5}$' -or "$($row['transport'])" -notin '', 'registry', 'cim') {
        $message = "'$Name' was not added. Its port must be a number, and its transport registry or cim."
        $Cmdlet.WriteError((New-Failure $message Rejected InvalidData $Name))
        return
    }

    if ($row['port']) {
        $row['port'] = [int] $row['port']
    }

    if ($row['transport']) {
        $row['transport'] = $row['transport'].ToLowerInvariant()
    }

    $row
}
