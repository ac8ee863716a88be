# Polls a scan or a change, showing its progress, and returns it when it is no longer busy. Ctrl+C ends the wait and not the work.
function Wait-Work([Management.Automation.PSCmdlet] $Cmdlet, [string] $Path, [string] $Activity, [scriptblock] $Measure) {
    $pause = 100
    try {
        while ($true) {
            $work = Invoke-Api $Cmdlet GET $Path
            if (-not $work) {
                return
            }

            $progress = & $Measure $work
            $percent = [math]::Min(100, [math]::Max(0, [int] (100 * $progress.Done / [math]::Max(1, $work.total))))
            $status = "$($progress.Done) of $($work.total) hosts. $($progress.Status)"
            Write-Progress -Activity $Activity -Status $status -PercentComplete $percent
            if (-not $progress.Busy) {
                return $work
            }

            Start-Sleep -Milliseconds $pause
            $pause = [math]::Min(2000, [int] ($pause * 1.5))
        }
    }
    finally {
        Write-Progress -Activity $Activity -Completed
    }
}
