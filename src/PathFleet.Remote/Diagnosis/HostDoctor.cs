using System.Net;
using PathFleet.Core.HostLists;
using PathFleet.Core.Observations;
using PathFleet.Remote.Cim;
using static PathFleet.Remote.ConnectionStep;

namespace PathFleet.Remote.Diagnosis;

/// <summary>Tries each step of reaching one host, over the same connection that a scan would make, and says what stands in the way.</summary>
/// <param name="address">What is dialled.</param>
public sealed class HostDoctor(string name, string address, Func<CancellationToken, Task<IHostSession>> connect)
{
    private static readonly KeyPath WindowsVersion = KeyPath.Machine(@"SOFTWARE\Microsoft\Windows NT\CurrentVersion");

    /// <summary>Checks the name and the port alone, which takes no credential.</summary>
    public static async Task ProbeAsync(HostTarget target, ConnectionOptions options, TimeProvider time, CancellationToken cancellationToken)
    {
        var (port, remedy) = target.Transport == Transport.Cim
            ? (CimEndpoint.For(target, options).Port, CimEndpoint.FirewallRemedy)
            : (target.Port ?? HostPort.Smb, HostPort.SmbRemedy);
        await using var connection = await HostPort.OpenAsync(target.Address, port, options.ConnectTimeout, remedy, time, cancellationToken);
    }

    /// <param name="write">Also write a scratch value under the backup key, read it back and remove it.</param>
    public async Task<DiagnosisReport> ExamineAsync(bool write, CancellationToken cancellationToken)
    {
        var results = new List<StepResult>();
        try
        {
            await using var session = await connect(cancellationToken);
            results.Add(await TryAsync(RegistryRead, () => ReadPathAsync(session, cancellationToken)));
            results.Add(await TryAsync(AdminShare, () => ReadFolderAsync(session, cancellationToken)));
            results.Add(!write ? Skipped(Write, "Not asked for.")
                : results.Any(result => result is { Step: RegistryRead, State: StepState.Failed }) ? Skipped(Write, "Not tried, since the registry cannot be read.")
                : await TryAsync(Write, () => new ScratchWrite(session, connect).RunAsync(cancellationToken)));

            // Last, since a read may have changed the session's mode.
            results.AddRange(Connected(session.Connection));
        }
        catch (HostException error)
        {
            results.AddRange(NotConnected(error));
        }

        return new DiagnosisReport(name, [.. Enum.GetValues<ConnectionStep>().Select(step => results.Find(result => result.Step == step) ?? Skipped(step, "Not reached."))]);
    }

    // The remedy of last resort is to run this very test.
    internal static string RemedyFor(HostException error) => error.Remedy == HostException.RunDoctor
        ? "Check that this address and port are the Windows host's own, and look in its event log; or try the other transport."
        : error.Remedy;

    private static StepResult Passed(ConnectionStep step, string detail) => new(step, StepState.Passed, detail);

    private static StepResult Skipped(ConnectionStep step, string detail) => new(step, StepState.Skipped, detail);

    private static StepResult Failed(ConnectionStep step, HostException error) =>
        new(step, StepState.Failed, error.Message, RemedyFor(error)) { Failure = error };

    private static async Task<StepResult> TryAsync(ConnectionStep step, Func<Task<string>> check)
    {
        try
        {
            return Passed(step, await check());
        }
        catch (HostException error)
        {
            return Failed(step, error);
        }
    }

    private static async Task<string> ReadPathAsync(IHostSession session, CancellationToken cancellationToken)
    {
        // Not SystemRoot: Windows lets every user read that key, so it proves nothing about rights to PATH.
        var reading = (await session.ReadKeysAsync([new KeyQuery(KeyPath.MachineEnvironment) { ValueNames = ["Path"] }], cancellationToken))[0].EnsureRead();
        return reading.Find("Path") switch
        {
            { Raw: { } path } => $"PATH is a {path.TypeName} of {path.Text.Length} characters.",
            { } => throw new HostException(HostErrorKind.Protocol, "PATH cannot be read as it is stored.", "Use the registry transport for this host."),
            null when reading.State == KeyState.Found => "The Environment key was read, and has no PATH.",
            null => throw new HostException(HostErrorKind.Protocol, $"{reading.Key} does not exist.", "Check that this is a Windows host."),
        };
    }

    private static async Task<string> ReadFolderAsync(IHostSession session, CancellationToken cancellationToken)
    {
        var root = await WindowsDriveAsync(session, cancellationToken);
        var folder = (await session.ReadFoldersAsync([new FolderQuery(root) { Security = true }], cancellationToken))[0];
        return folder switch
        {
            { State: FolderState.Exists } => $"{root} was opened{(folder.SecurityDescriptor is null ? ", but its ACL could not be read" : " and its ACL read")}.",
            { UnknownCause: UnknownFolderCause.AccessDenied } => throw new HostException(HostErrorKind.AccessDenied, $"Access to {root} was denied."),
            { UnknownCause: UnknownFolderCause.NoAdminShare } => throw new HostException(
                HostErrorKind.ServiceUnavailable,
                $"The host has no {root[0]}$ share, so its folders will be unknown.",
                @"Remove the value AutoShareServer or AutoShareWks under HKLM\SYSTEM\CurrentControlSet\Services\LanmanServer\Parameters and restart the Server service, or use the cim transport."),
            _ => throw new HostException(HostErrorKind.Protocol, $"{root} could not be opened."),
        };
    }

    // A host whose registry is closed may still show its folders, and that is worth knowing.
    private static async Task<string> WindowsDriveAsync(IHostSession session, CancellationToken cancellationToken)
    {
        try
        {
            var version = await session.ReadKeysAsync([new KeyQuery(WindowsVersion) { ValueNames = ["SystemRoot"] }], cancellationToken);
            return version[0].Find("SystemRoot")?.Raw?.Text is [var letter, ':', ..] && char.IsAsciiLetter(letter) ? $@"{char.ToUpperInvariant(letter)}:\" : @"C:\";
        }
        catch (HostException error) when (error.Kind is HostErrorKind.ServiceUnavailable or HostErrorKind.AccessDenied)
        {
            return @"C:\";
        }
    }

    private static string DescribePort(ConnectionFacts facts)
    {
        var protocol = facts.Peer is null ? facts.Protocol : $"{facts.Protocol} at {facts.Peer}";
        return facts.PlainReason is null ? $"{protocol}." : $"{protocol}, in plain mode. {facts.PlainReason}";
    }

    private StepResult Resolved() => Passed(Name, IPAddress.TryParse(address, out _) ? $"{address} is an address." : $"{address} resolves.");

    private StepResult[] Connected(ConnectionFacts? facts) =>
    [
        Resolved(),
        Passed(Port, facts is null ? "The host answers." : DescribePort(facts)),
        Passed(Logon, facts is null ? "Logged on." : $"Logged on: {facts.Authentication}. {facts.KerberosFailure}".TrimEnd()),
        facts?.Signing is null
            ? Skipped(Signing, "This kind of connection does not report it.")
            : Passed(Signing, $"Signing: {facts.Signing}. Encryption: {facts.Encryption ?? "none"}."),
    ];

    private IEnumerable<StepResult> NotConnected(HostException error)
    {
        var step = error.Step ?? error.Kind switch
        {
            HostErrorKind.Unreachable or HostErrorKind.Timeout or HostErrorKind.Protocol => Port,
            HostErrorKind.Insecure => Signing,
            HostErrorKind.ServiceUnavailable => RegistryRead,
            _ => Logon,
        };
        yield return Failed(step, error);

        // These are raised before anything is dialled, so they prove no earlier step.
        if (error.Step is null && error.Kind is HostErrorKind.NoCredential or HostErrorKind.OutOfScope or HostErrorKind.CredentialSuspended)
        {
            yield break;
        }

        yield return Resolved();
        if (step > Port)
        {
            yield return Passed(Port, "The host answers.");
        }

        if (step > Signing)
        {
            yield return Passed(Logon, "Logged on.");
        }
    }
}
