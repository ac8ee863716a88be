function Approve-PathFleetChange {
    <#
    .SYNOPSIS
    Shows a plan, and approves exactly that plan.
    .DESCRIPTION
    Prints what the plan does, asks, and sends the digest of what it printed. A change from the pipeline brings the digest that it had
    when you got it, and any other plan is refused. It needs the approver role, and someone other than the author.
    .EXAMPLE
    Approve-PathFleetChange 12 -Reason 'CHG-1042'
    .EXAMPLE
    Get-PathFleetChange -AwaitingMe | Approve-PathFleetChange
    #>
    [CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
    [OutputType('PathFleet.Change')]
    param(
        # The change's number, or a change from the pipeline.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline, ValueFromPipelineByPropertyName)]
        [long[]] $Id,

        # The digest of the plan that you reviewed, as in a ticket.
        [Parameter(ValueFromPipelineByPropertyName)]
        [ValidateNotNullOrEmpty()]
        [string] $Digest,

        # Kept with the approval.
        [string] $Reason
    )

    process {
        foreach ($number in $Id) {
            $change = Invoke-Api $PSCmdlet GET "changes/$number" -Target $number
            if (-not $change) {
                continue
            }

            if (-not $change.digest) {
                $message = "Change $number is $($change.state), and has no plan to show."
                $PSCmdlet.WriteError((New-Failure $message NoPlan InvalidOperation $number))
                continue
            }

            if ($Digest -and $Digest -ne $change.digest) {
                $message = "The digest is not that of the plan of change $number. Review the plan again."
                $PSCmdlet.WriteError((New-Failure $message OtherDigest InvalidOperation $number))
                continue
            }

            $summary = Invoke-Api $PSCmdlet GET "changes/$number/summary" -Target $number
            if (-not $summary) {
                continue
            }

            Write-Host ((Format-Plan $change $summary) -join [Environment]::NewLine)
            $body = (ConvertTo-Field (Select-Parameter $PSBoundParameters Reason)) + @{ digest = $change.digest }
            if ($PSCmdlet.ShouldProcess((Format-Change $change), 'Approve') -and
                (Invoke-Api $PSCmdlet POST "changes/$number/approve" $body $number)) {
                Receive-Change $PSCmdlet $number
            }
        }
    }
}
