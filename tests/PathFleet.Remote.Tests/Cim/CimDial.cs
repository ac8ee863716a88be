using PathFleet.Lab;
using PathFleet.Remote.Cim.WsMan;
using static PathFleet.Remote.Tests.RemoteRegistry.Dial;

namespace PathFleet.Remote.Tests.Cim;

internal static class CimDial
{
    public static Task<IHostSession> OpenAsync(this WinRmHost host) => OpenAsync(host.Target());

    public static Task<IHostSession> OpenAsync(HostTarget target, ConnectionOptions? options = null) =>
        new WsManConnector(options ?? Patient, TimeProvider.System).ConnectAsync(target, ILogonGate.Open, Cancel);

    public static Task<HostException> RefusalAsync(HostTarget target, ConnectionOptions? options = null) =>
        Assert.ThrowsAsync<HostException>(() => OpenAsync(target, options));

    public static ConnectionOptions PatientAnd(Action<ConnectionOptions> change)
    {
        var options = Patient;
        change(options);
        return options;
    }

    public static HostCredential WithWrongPassword(this HostCredential credential) =>
        new() { Username = credential.Username, Domain = credential.Domain, Password = "Wrong-1" };
}
