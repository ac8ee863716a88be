function Suspend-PathFleetChange {
    <#
    .SYNOPSIS
    Halts a rollout or a rollback.
    .DESCRIPTION
    Hosts whose backup has begun are finished, and no other is touched. Start-PathFleetChange resumes a rollout.
    .EXAMPLE
    Get-PathFleetChange -State applying | Suspend-PathFleetChange -Reason 'Incident 77'
    #>
    [CmdletBinding(SupportsShouldProcess)]
    [OutputType('PathFleet.Change')]
    param(
        # The change's number, or a change from the pipeline.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline, ValueFromPipelineByPropertyName)]
        [long[]] $Id,

        # Kept with the change.
        [string] $Reason
    )

    process {
        $body = ConvertTo-Field (Select-Parameter $PSBoundParameters Reason)
        foreach ($number in $Id) {
            if ($PSCmdlet.ShouldProcess("change $number", 'Halt') -and (Invoke-Api $PSCmdlet POST "changes/$number/halt" $body $number)) {
                Receive-Change $PSCmdlet $number
            }
        }
    }
}
