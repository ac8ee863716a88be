using PathFleet.Remote;
using PathFleet.Remote.Diagnosis;

namespace PathFleet.Cli.Doctor;

/// <summary>Reaches one host with the account that the command line names, without an install.</summary>
internal sealed class DirectDial(ConnectionOptions options)
{
    private readonly HostConnector _connector = new(options, TimeProvider.System);

    public async Task<IHostSession> ConnectAsync(HostTarget target, CancellationToken cancellationToken)
    {
        if (target.Credential is not null || OperatingSystem.IsWindows())
        {
            return await _connector.ConnectAsync(target, ILogonGate.Open, cancellationToken);
        }

        await HostDoctor.ProbeAsync(target, options, TimeProvider.System, cancellationToken);
        throw new HostException(
            HostErrorKind.NoCredential,
            "There is no account to log on with.",
            "Name one with --user, or use a stored credential with --data.")
        {
            Step = ConnectionStep.Logon,
        };
    }
}
