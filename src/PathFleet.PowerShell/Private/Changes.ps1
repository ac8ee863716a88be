# The fixes as the API takes them. A kind gets the arguments that were given as parameters; a hashtable has its own.
function ConvertTo-Fix([Management.Automation.PSCmdlet] $Cmdlet, [object[]] $Fixes, [hashtable] $Arguments) {
    if ($Arguments.Count -gt 0 -and ($Fixes.Count -ne 1 -or $Fixes[0] -isnot [string] -or $Fixes[0] -eq 'clean-up')) {
        $message = "-$(@($Arguments.Keys)[0]) belongs to one kind of fix. For several, use @{ kind = 'add'; entry = 'C:\Tools' }."
        $Cmdlet.ThrowTerminatingError((New-Failure $message AmbiguousFix InvalidArgument))
    }

    foreach ($fix in $Fixes) {
        if ($fix -isnot [string]) {
            ConvertTo-Field $fix
        }
        elseif ($fix -eq 'clean-up') {
            foreach ($kind in 'remove-duplicates', 'remove-empty', 'remove-invalid') {
                @{ kind = $kind }
            }
        }
        else {
            ConvertTo-Field ($Arguments + @{ kind = $fix })
        }
    }
}

# A hashtable or an object as fields of a request.
function ConvertTo-Field([object] $Values) {
    $names = if ($Values -is [Collections.IDictionary]) { $Values.Keys } else { $Values.PSObject.Properties.Name }
    $fields = @{}
    foreach ($name in $names) {
        $value = $Values.$name
        if ($name -in 'waves', 'days', 'also') {
            # Lists of text to the API, though PowerShell makes a scalar of one item and a number of 1.
            $value = [string[]] @(foreach ($item in $value) { "$item" })
        }
        elseif ($name -in 'kind', 'rule', 'position') {
            $value = "$value".ToLowerInvariant()
        }
        elseif ($value -is [Collections.IDictionary]) {
            $value = ConvertTo-Field $value
        }
        elseif ($value -is [switch]) {
            $value = $value.IsPresent
        }
        elseif ($value -is [datetime]) {
            $value = $value.ToUniversalTime().ToString('o')
        }
        elseif ($value -is [string] -or $value -is [IO.FileSystemInfo]) {
            # Windows PowerShell would write a line from Get-Content as an object.
            $value = "$value"
        }

        $fields[$name.Substring(0, 1).ToLowerInvariant() + $name.Substring(1)] = $value
    }

    $fields
}

function Select-Parameter([Collections.IDictionary] $Bound, [string[]] $Names) {
    $selected = @{}
    foreach ($name in $Names.Where({ $_ -in $Bound.Keys })) {
        $selected[$name] = $Bound[$name]
    }

    $selected
}

function Format-Change([object] $Change) {
    "change $($Change.id), '$($Change.title)'"
}

# What an approver reads: the rollout, and every row of the service's summary, the riskiest first.
function Format-Plan([object] $Change, [object] $Summary) {
    "Change $($Change.id), '$($Change.title)', by $($Change.author): $(Format-Counts $Change)."
    $settings = foreach ($setting in $Change.rollout.PSObject.Properties.Where({ $null -ne $_.Value })) {
        "$($setting.Name) $((ConvertTo-Json -InputObject $setting.Value -Compress) -replace '"')"
    }

    "Scope: $($Change.scope) $($Change.variable)$($Change.sid)".TrimEnd()
    "Rollout: $($settings -join '; ')"
    $Summary.headline
    foreach ($row in Get-SummaryRow $Summary) {
        "  [$($row.risk)] $($row.message)"
    }

    "Digest: $($Change.digest)"
}

# Every list is taken, so that no kind of consequence can be hidden from an approver.
function Get-SummaryRow([object] $Summary) {
    $rows = @(foreach ($list in $Summary.PSObject.Properties.Where({ $_.Value -is [array] })) { $list.Value })
    foreach ($risk in 'danger', 'caution') {
        $rows.Where({ $_.risk -eq $risk })
    }

    $rows.Where({ $_.risk -notin 'danger', 'caution' })
}

function Format-Counts([object] $Change) {
    $parts = foreach ($count in $Change.counts.PSObject.Properties) {
        if ($count.Value -gt 0) {
            "$($count.Value) $($count.Name)"
        }
    }

    $parts -join ', '
}

# Returns the change as it is now, or once it has left the state that it is working in.
function Receive-Change([Management.Automation.PSCmdlet] $Cmdlet, [long] $Id, [string] $While, [bool] $Wait) {
    if (-not $Wait) {
        $change = Invoke-Api $Cmdlet GET "changes/$Id" -Target $Id
    }
    else {
        $change = Wait-Work $Cmdlet "changes/$Id" "Change $Id is $While" {
            param($now)
            $left = if ($While -eq 'applying') { $now.counts.pending } else { $now.queued }
            $status = Format-Counts $now
            if ($now.waitingUntil) {
                $status += "; waiting until $($now.waitingUntil)"
            }
            elseif ($now.waitingAt -eq 'restart') {
                $status += "; waiting for $($now.awaited) to restart"
            }

            @{ Busy = $now.state -eq $While -and $now.waitingAt -ne 'manual'; Done = $now.total - $left; Status = $status }
        }
    }

    if ($change) {
        ConvertTo-Output $change Change
        if ($Wait) {
            Write-Outcome $Cmdlet $change
        }
    }
}

function Write-Outcome([Management.Automation.PSCmdlet] $Cmdlet, [object] $Change) {
    $counts = $Change.counts
    if ($Change.state -in 'halted', 'cancelled') {
        $message = "Change $($Change.id) is $($Change.state): $(Format-Counts $Change). $($Change.note)".Trim()
        $Cmdlet.WriteError((New-Failure $message ChangeStopped OperationStopped $Change.id))
    }
    elseif ($Change.waitingAt -eq 'manual') {
        $Cmdlet.WriteWarning("Change $($Change.id) waits at its gate. Go on with Start-PathFleetChange $($Change.id) -NextWave.")
    }
    elseif ($counts.failed + $counts.conflict + $counts.unreachable + $counts.refused -gt 0) {
        $Cmdlet.WriteWarning("Change $($Change.id) has $(Format-Counts $Change). See Get-PathFleetChange $($Change.id) -PerHost.")
    }
}

# Those of the names that are in the change. Each of the others is an error of its own.
function Find-ChangeHost([Management.Automation.PSCmdlet] $Cmdlet, [long] $Id, [string[]] $Names) {
    $included = [Collections.Generic.HashSet[string]]::new([string[]] @((Get-ApiList $Cmdlet "changes/$Id/hosts").name))
    foreach ($name in $Names.TrimEnd('.').ToLowerInvariant() | Sort-Object -Unique) {
        if ($included.Contains($name)) {
            $name
        }
        else {
            $Cmdlet.WriteError((New-Failure "Change $Id has no host named '$name'." UnknownHost ObjectNotFound $name))
        }
    }
}
