function New-PathFleetChange {
    <#
    .SYNOPSIS
    Starts the dry run of a change.
    .DESCRIPTION
    Makes one change for all the hosts that it is given. Nothing is written until it has been approved and started.
    Piped findings choose the hosts, and the fixes then work on the whole value. With -Rule in place of -Fix, each host gets only
    the fixes for its own findings of that rule.
    .EXAMPLE
    Get-PathFleetFinding -Rule duplicate | New-PathFleetChange -Title 'Duplicates' -Fix remove-duplicates -Wait
    .EXAMPLE
    New-PathFleetChange -Title 'JDK 21' -Tag build -Fix replace -Entry 'C:\jdk-17\bin' -With 'C:\jdk-21\bin' -Waves 1, 25%
    .EXAMPLE
    New-PathFleetChange -Title 'Agent' -ComputerName web01 -Fix clean-up, @{ kind = 'add'; entry = 'C:\Agent' }
    #>
    [CmdletBinding(SupportsShouldProcess, DefaultParameterSetName = 'Name')]
    [OutputType('PathFleet.Change')]
    param(
        # What the approver sees first.
        [Parameter(Mandatory, Position = 0)]
        [string] $Title,

        # Whole names, or objects that have one, such as findings.
        [Parameter(Mandatory, ValueFromPipeline, ParameterSetName = 'Name')]
        [AllowNull()] [AllowEmptyCollection()] [Alias('Name')]
        [object[]] $ComputerName,

        # The hosts with any of these tags.
        [Parameter(Mandatory, ParameterSetName = 'Tag')]
        [string[]] $Tag,

        # Every host.
        [Parameter(Mandatory, ParameterSetName = 'All')]
        [switch] $All,

        # Kinds of fix, or hashtables with a kind and its arguments, in order. clean-up removes duplicates, blanks and dead entries.
        [ValidateNotNullOrEmpty()]
        [object[]] $Fix,

        # In place of -Fix: the rule whose findings to mend.
        [ValidateNotNullOrEmpty()]
        [string] $Rule,

        # With -Rule: only findings about this folder, command or extension.
        [ValidateNotNullOrEmpty()]
        [string] $Subject,

        # The entry to add, remove, replace or move, or the folder for secure-folder.
        [string] $Entry,

        # For replace: the new entry.
        [string] $With,

        # For add and move: start or end.
        [ValidateSet('start', 'end')]
        [string] $Position,

        # For set: the variable's new value.
        [string] $Value,

        # For add, replace and set: refuses a host that lacks the new folder.
        [switch] $IfExists,

        # The value to edit. The machine PATH when left out.
        [ValidateSet('machine-path', 'machine-path-ext', 'user-path', 'machine-variable', 'folder-permissions')]
        [string] $Scope,

        # For the scope user-path: the user.
        [string] $Sid,

        # For the scope machine-variable: its name.
        [string] $Variable,

        # Each wave's size, in hosts or as a percentage. The last repeats.
        [string[]] $Waves,

        # How many hosts may fail before the rollout halts.
        [int] $MaxFailures,

        # The earliest start.
        [datetime] $StartAt,

        # What opens each wave after the first.
        [ValidateSet('time', 'manual', 'restart')]
        [string] $Gate,

        # The API's other rollout fields, such as pauseSeconds and window.
        [hashtable] $Rollout = @{},

        # Shows progress until the dry run has ended.
        [switch] $Wait
    )

    begin {
        $names = [Collections.Generic.List[string]]::new()
        $arguments = Select-Parameter $PSBoundParameters Entry, With, Position, Value, IfExists
        $body = ConvertTo-Field (Select-Parameter $PSBoundParameters Title, Rule, Subject, Scope, Sid, Variable)
        if ([bool] $Fix -eq [bool] $Rule -or ($Rule -and $arguments.Count -gt 0)) {
            $PSCmdlet.ThrowTerminatingError((New-Failure 'Give either -Fix with its arguments, or -Rule.' NoFix InvalidArgument))
        }

        if ($Fix) {
            $body['fixes'] = @(ConvertTo-Fix $PSCmdlet $Fix $arguments)
        }

        $body['rollout'] = ConvertTo-Field $Rollout
        $overrides = ConvertTo-Field (Select-Parameter $PSBoundParameters Waves, MaxFailures, StartAt, Gate)
        foreach ($field in $overrides.Keys) {
            $body['rollout'][$field] = $overrides[$field]
        }
    }

    process { $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName)) }

    end {
        $target = Get-Target $PSCmdlet $names $Tag $All
        if (-not $target -or -not $PSCmdlet.ShouldProcess($target.Text, "Start the dry run of '$Title'")) {
            return
        }

        $path = if ($Rule) { 'changes/from-findings' } else { 'changes' }
        $reply = Invoke-Api $PSCmdlet POST $path ($body + $target.Body)
        if ($reply) {
            Receive-Change $PSCmdlet $reply.id planning $Wait
        }
    }
}
