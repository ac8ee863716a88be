using System.Diagnostics;

namespace PathFleet.Lab;

/// <summary>A fresh, minimal Debian booted with systemd in a container that has only a loopback network. It has sudo and curl.</summary>
public sealed class SystemdMachine : IAsyncDisposable
{
    // The first boot on a machine waits for its root folder to be built.
    private static readonly TimeSpan BootLimit = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan CommandLimit = TimeSpan.FromMinutes(3);

    private readonly Process _boot;
    private string? _initProcessId;

    private SystemdMachine(Process boot) => _boot = boot;

    /// <param name="folders">Folders of this machine, by where they appear inside, read-only.</param>
    public static async Task<SystemdMachine> BootAsync(IReadOnlyDictionary<string, string> folders, CancellationToken cancellationToken)
    {
        LabRequirement.RequireLinuxRoot();
        LabRequirement.RequireProgram("systemd-nspawn");
        LabRequirement.RequireProgram("debootstrap");
        var binds = folders.Select(folder => $"--bind-ro={folder.Value}:{folder.Key}");
        var machine = new SystemdMachine(Process.Start(new ProcessStartInfo(Checkout.PathOf("tests/Lab/Systemd/boot"), binds)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!);
        try
        {
            var console = machine._boot.StandardError.ReadToEndAsync(CancellationToken.None);
            machine._initProcessId = await machine._boot.StandardOutput.ReadLineAsync(cancellationToken).AsTask().WaitAsync(BootLimit, cancellationToken)
                ?? throw new InvalidOperationException($"The container did not boot: {await console}");
            return machine;
        }
        catch
        {
            await machine.DisposeAsync();
            throw;
        }
    }

    /// <summary>Runs a script as root in /root, to its first failure, and returns what it printed. A failure brings the journal.</summary>
    public async Task<string> RunAsync(string script, CancellationToken cancellationToken)
    {
        try
        {
            return (await EnterAsync(script, cancellationToken)).Trim();
        }
        catch (Exception failure) when (failure is InvalidOperationException or OperationCanceledException)
        {
            var journal = await EnterAsync("journalctl --no-pager --lines 40", cancellationToken);
            throw new InvalidOperationException($"{script}\n{failure.Message}\n{journal}", failure);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _boot.StandardInput.Close();
        await _boot.WaitForExitAsync();
        _boot.Dispose();
    }

    private async Task<string> EnterAsync(string script, CancellationToken cancellationToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        deadline.CancelAfter(CommandLimit);
        string[] environment = ["env", "--ignore-environment", "--chdir=/root", "PATH=/usr/sbin:/usr/bin", "HOME=/root"];
        string[] shell = ["bash", "-euo", "pipefail", "-c", script];
        return await LabProcess.RunAsync("nsenter", ["--target", _initProcessId!, "--all", .. environment, .. shell], deadline.Token);
    }
}
