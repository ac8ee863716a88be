function Get-PathFleetChange {
    <#
    .SYNOPSIS
    Gets changes, their plans and their outcomes.
    .DESCRIPTION
    With no id, lists changes, the newest first.
    .EXAMPLE
    Get-PathFleetChange -AwaitingMe
    .EXAMPLE
    Get-PathFleetChange 12 -Summary
    .EXAMPLE
    Get-PathFleetChange 12 -PerHost | Where-Object State -eq conflict
    #>
    [CmdletBinding(DefaultParameterSetName = 'Change')]
    [OutputType('PathFleet.Change', 'PathFleet.PlanRow', 'PathFleet.ChangeHost')]
    param(
        # The change's number, or a change from the pipeline.
        [Parameter(Position = 0, ValueFromPipeline, ValueFromPipelineByPropertyName)]
        [ValidateNotNull()]
        [long[]] $Id,

        # Only changes in these states.
        [ValidateSet(
            'planning', 'planned', 'approved', 'applying', 'applied', 'halted',
                'rolling-back', 'rolled-back', 'rejected', 'expired', 'cancelled')]
        [string[]] $State,

        # With no id: only changes that include this host.
        [Parameter(ValueFromPipelineByPropertyName)]
        [ValidatePattern('\S')]
        [string] $ComputerName,

        # With no id: only plans that you can approve.
        [switch] $AwaitingMe,

        # Returns the plan: one row for each kind of edit and consequence, the riskiest first.
        [Parameter(ParameterSetName = 'Summary')]
        [switch] $Summary,

        # Returns each host's values, command changes and outcome.
        [Parameter(ParameterSetName = 'PerHost')]
        [switch] $PerHost
    )

    # Piped hosts share their changes.
    begin { $seen = [Collections.Generic.HashSet[long]]::new() }

    process {
        if ($PSBoundParameters.ContainsKey('Id')) {
            $changes = foreach ($number in $Id) { Invoke-Api $PSCmdlet GET "changes/$number" -Target $number }
        }
        else {
            $changes = Get-ApiList $PSCmdlet changes @{ host = $ComputerName; awaitingMe = "$AwaitingMe" }
        }

        foreach ($change in @($changes).Where({ $_ -and (-not $State -or $_.state -in $State) -and $seen.Add($_.id) })) {
            if ($Summary) {
                foreach ($plan in Invoke-Api $PSCmdlet GET "changes/$($change.id)/summary" -Target $change.id) {
                    foreach ($row in Get-SummaryRow $plan) {
                        # A row's own id must not pass for the change's further down the pipeline.
                        ConvertTo-Output ($row | Select-Object -Property * -ExcludeProperty id) PlanRow @{ ChangeId = $change.id }
                    }
                }
            }
            elseif ($PerHost) {
                foreach ($row in Get-ApiList $PSCmdlet "changes/$($change.id)/hosts" -Target $change.id) {
                    ConvertTo-Output $row ChangeHost ([ordered] @{ ComputerName = $row.name; ChangeId = $change.id })
                }
            }
            else {
                ConvertTo-Output $change Change
            }
        }
    }
}
