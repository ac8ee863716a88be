function Start-PathFleetChange {
    <#
    .SYNOPSIS
    Writes an approved change to its hosts, or resumes a halted one.
    .DESCRIPTION
    With -Wait, a rollout that halts is an error, and hosts that it missed are a warning. The wait also ends at a manual gate.
    At a restart gate it lasts until the wave's hosts have restarted.
    .EXAMPLE
    Start-PathFleetChange 12 -Wait
    .EXAMPLE
    Start-PathFleetChange 12 -NextWave -Wait
    #>
    [CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
    [OutputType('PathFleet.Change')]
    param(
        # The change's number, or a change from the pipeline.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline, ValueFromPipelineByPropertyName)]
        [long[]] $Id,

        # Opens the manual gate at which the rollout waits.
        [switch] $NextWave,

        # Shows progress until the rollout has ended. Ctrl+C ends the wait, and the rollout goes on.
        [switch] $Wait
    )

    process {
        foreach ($number in $Id) {
            $change = Invoke-Api $PSCmdlet GET "changes/$number" -Target $number
            $action = if ($NextWave) { "Start wave $($change.wave)" } else { "Write to $($change.counts.pending) hosts" }
            if (-not $change -or -not $PSCmdlet.ShouldProcess((Format-Change $change), $action)) {
                continue
            }

            if ($NextWave) {
                # Naming the wave keeps a late answer to the question from opening the gate after it.
                $reply = Invoke-Api $PSCmdlet POST "changes/$number/continue" @{ wave = $change.wave } $number
            }
            else {
                $reply = Invoke-Api $PSCmdlet POST "changes/$number/apply" -Target $number
            }

            if ($reply) {
                Receive-Change $PSCmdlet $number applying $Wait
            }
        }
    }
}
