function Undo-PathFleetChange {
    <#
    .SYNOPSIS
    Rolls a change back, on all of its hosts or on some.
    .DESCRIPTION
    Puts back the exact value that each host had, and needs no approval. A host that was edited since is left as a conflict;
    -KeepLaterEdits plans a new change for such hosts. Pipe in changes, or give -Id and pipe in hosts.
    .EXAMPLE
    Undo-PathFleetChange 12 -Wait
    .EXAMPLE
    'web01', 'web02' | Undo-PathFleetChange -Id 12
    #>
    [CmdletBinding(SupportsShouldProcess, ConfirmImpact = 'High')]
    [OutputType('PathFleet.Change')]
    param(
        # The change's number, or a change from the pipeline.
        [Parameter(Mandatory, Position = 0, ValueFromPipeline, ValueFromPipelineByPropertyName)]
        [long[]] $Id,

        # Only these hosts. An empty list undoes nothing.
        [Parameter(ValueFromPipeline)]
        [object[]] $ComputerName,

        # Returns the dry run of a new change, which takes out only this one's edit and needs its own approval.
        [switch] $KeepLaterEdits,

        # Shows progress until the rollback, or the dry run, has ended.
        [switch] $Wait
    )

    begin {
        # PowerShell binds a piped change to ComputerName too, so what the pipeline holds is settled here.
        $hostsArePiped = $MyInvocation.ExpectingInput -and $PSBoundParameters.ContainsKey('Id')
        $someHosts = $hostsArePiped -or $PSBoundParameters.ContainsKey('ComputerName')
        $names = [Collections.Generic.List[string]]::new([string[]] @(Get-HostName $PSCmdlet $ComputerName))
        $numbers = [Collections.Generic.List[long]]::new()
    }

    process {
        if ($hostsArePiped) {
            $names.AddRange([string[]] @(Get-HostName $PSCmdlet $ComputerName))
        }
        elseif (-not $someHosts -and $ComputerName -and (Get-Field $ComputerName[0] ComputerName)) {
            $message = 'To undo a change on piped hosts, give it as -Id.'
            $PSCmdlet.WriteError((New-Failure $message HostsWithoutId InvalidArgument $ComputerName))
            return
        }

        $numbers.AddRange($Id)
    }

    end {
        if ($someHosts -and $names.Count -eq 0) {
            return
        }

        $route, $working, $action = 'rollback', 'rolling-back', 'Roll back'
        if ($KeepLaterEdits) {
            $route, $working, $action = 'undo', 'planning', 'Start the dry run of an undo'
        }

        foreach ($number in $numbers | Select-Object -Unique) {
            $change = Invoke-Api $PSCmdlet GET "changes/$number" -Target $number
            if (-not $change) {
                continue
            }

            $body = @{}
            $where = "its $($change.written) written hosts"
            if ($someHosts) {
                $body['hosts'] = [string[]] @(Find-ChangeHost $PSCmdlet $number $names)
                $where = Format-Hosts $body['hosts']
            }

            if (-not $where -or -not $PSCmdlet.ShouldProcess("$(Format-Change $change), on $where", $action)) {
                continue
            }

            $reply = Invoke-Api $PSCmdlet POST "changes/$number/$route" $body $number
            if ($reply) {
                Receive-Change $PSCmdlet $reply.id $working $Wait
            }
        }
    }
}
