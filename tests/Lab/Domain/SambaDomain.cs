using System.Globalization;
using System.Runtime.InteropServices;
using PathFleet.Core.HostLists;
using PathFleet.Remote;
using PathFleet.Remote.RemoteRegistry;

namespace PathFleet.Lab;

/// <summary>
/// A real Active Directory domain controller, with Kerberos, LDAP and SMB on ports of <c>localhost</c>. There is one for a
/// test process, since Kerberos is configured for the whole process; give each test its own accounts and OUs.
/// </summary>
public sealed class SambaDomain
{
    public const string Realm = "LAB.TEST";
    public const string BaseDn = "DC=lab,DC=test";

    /// <summary>A domain whose four controllers take a connection and never answer.</summary>
    public const string SilentDomain = "silent.test";

    /// <summary>The one name that resolves everywhere without DNS. The controller has it for cifs, ldap and HTTP.</summary>
    public const string HostName = "localhost";

    // The shell is the first process of its namespace, so the kernel ends all of Samba when its input closes.
    private const string StartScript = """
        set -e
        mount -t tmpfs tmpfs /run; mkdir /run/samba; "$1" link set lo up
        "$2" --foreground --debug-stdout --model=single -s "$3" </dev/null &
        echo started; cat >/dev/null
        """;

    private static readonly Lazy<Task<SambaDomain>> Shared = new(() => Task.Run(StartAsync));

    private readonly string _root;
    private readonly NamespaceBridge _kerberos;
    private readonly NamespaceBridge _ldap;
    private readonly NamespaceBridge _ldaps;
    private readonly NamespaceBridge _smb;
    private readonly SilentListener[] _silent = [new(), new(), new(), new()];

    private SambaDomain(string root, int processId) =>
        (_root, _kerberos, _ldap, _ldaps, _smb) = (root, new(processId, 88), new(processId, 389), new(processId, 636), new(processId, 445));

    public static HostCredential Admin { get; } = new() { Username = "Administrator", Domain = "lab.test", Password = "Lab-admin-1" };

    public int LdapPort => _ldap.Port;

    public int LdapsPort => _ldaps.Port;

    public int SmbPort => _smb.Port;

    /// <summary>A PEM file with the authority behind the certificate for LDAPS and StartTLS.</summary>
    public string AuthorityCertificate => $"{_root}/authority.pem";

    private string Configuration => $"{_root}/smb.conf";

    /// <summary>Starts it at the first call. It ends with the test process, whose later child processes share its Kerberos settings.</summary>
    public static Task<SambaDomain> GetAsync(CancellationToken cancellationToken)
    {
        LabRequirement.RequireLinuxRoot();
        LabRequirement.RequireProgram("samba");
        LabRequirement.RequireProgram("winbindd");
        LabRequirement.Require(Directory.Exists("/usr/share/samba/setup/ad-schema"), "samba-ad-provision");
        return Shared.Value.WaitAsync(cancellationToken);
    }

    /// <summary>The controller as a host to audit. Its PATH is that of <see cref="StockWindows"/>.</summary>
    public HostTarget Target(HostCredential credential) => new("dc1", HostName, SmbPort, Transport.Registry, credential);

    /// <summary>Applies LDIF records, which add an entry unless they have a <c>changetype</c>.</summary>
    public Task ApplyAsync(string ldif, CancellationToken cancellationToken) => PythonTools.CallAsync("apply_ldif", [Configuration, ldif], cancellationToken);

    public async Task<HostCredential> CreateUserAsync(string name, CancellationToken cancellationToken)
    {
        var user = new HostCredential { Username = name, Domain = Admin.Domain, Password = $"Lab-{Guid.NewGuid():N}" };
        await PythonTools.CallAsync("create_user", [Configuration, name, user.Password], cancellationToken);
        return user;
    }

    /// <summary>The count that locks an account out.</summary>
    public async Task<int> FailedLogonsAsync(HostCredential user, CancellationToken cancellationToken) => int.Parse(
        (string)(await PythonTools.CallAsync("read_attribute", [Configuration, user.Username, "badPwdCount"], cancellationToken))!,
        CultureInfo.InvariantCulture);

    /// <returns>The path of a keytab with the user's keys.</returns>
    public async Task<string> ExportKeytabAsync(HostCredential user, CancellationToken cancellationToken)
    {
        var path = $"{_root}/{Guid.NewGuid():N}.keytab";
        var commands = $"addent -password -p {user.Username}@{Realm} -k 1 -e aes256-cts-hmac-sha1-96\n{user.Password}\nwkt {path}\n";
        await LabProcess.RunAsync(LabRequirement.RequireProgram("ktutil"), [], cancellationToken, commands);
        return path;
    }

    /// <returns>The name of a ticket cache that kinit filled for the user.</returns>
    public async Task<string> CreateTicketCacheAsync(HostCredential user, CancellationToken cancellationToken)
    {
        var name = $"FILE:{_root}/{Guid.NewGuid():N}.cache";
        await LabProcess.RunAsync(LabRequirement.RequireProgram("kinit"), ["-c", name, $"{user.Username}@{Realm}"], cancellationToken, $"{user.Password}\n");
        return name;
    }

    private static async Task<SambaDomain> StartAsync()
    {
        var root = Path.Combine(Path.GetTempPath(), $"pathfleet-{Guid.NewGuid().ToString("N")[..12]}");
        var configuration = $"{root}/smb.conf";
        await DomainFiles.CreateAsync(root);
        await StockWindows.AddTo(new RegistrySeed()).ImportAsync(configuration, CancellationToken.None);
        await PythonTools.CallAsync("apply_ldif", [configuration, $"""
            dn: CN=DC1,OU=Domain Controllers,{BaseDn}
            changetype: modify
            add: servicePrincipalName
            servicePrincipalName: HOST/{HostName}
            servicePrincipalName: ldap/{HostName}

            dn: {BaseDn}
            changetype: modify
            replace: lockoutThreshold
            lockoutThreshold: 10
            """], CancellationToken.None);

        var samba = new LabProcess(
            "unshare",
            "--net", "--mount", "--pid", "--mount-proc", "--kill-child", "sh", "-c", StartScript, "sh",
            LabRequirement.RequireProgram("ip"), LabRequirement.RequireProgram("samba"), configuration);
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            samba.DisposeAsync().AsTask().Wait();
            Directory.Delete(root, recursive: true);
        };

        // Until the script runs, the process may still be in this machine's own namespace.
        await samba.WaitUntilAsync(() => samba.Output.Contains("started"), CancellationToken.None);
        var domain = new SambaDomain(root, samba.Id);
        await samba.WaitUntilAsync(() => new[] { domain._kerberos, domain._ldap, domain._ldaps, domain._smb }.All(port => port.IsListening()), CancellationToken.None);
        domain.ConfigureKerberos();
        await domain.WaitUntilReadableAsync();
        return domain;
    }

    /// <summary>The ports open before winbindd is up, and until then a logon ends in an internal error.</summary>
    private async Task WaitUntilReadableAsync()
    {
        var connector = new RemoteRegistryConnector(new ConnectionOptions(), TimeProvider.System);
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                await using var session = await connector.ConnectAsync(Target(Admin), ILogonGate.Open, CancellationToken.None);
                await session.ReadKeysAsync([new KeyQuery(KeyPath.MachineEnvironment)], CancellationToken.None);
                return;
            }
            catch (HostException) when (attempt < 120)
            {
                await Task.Delay(500);
            }
        }
    }

    [DllImport("libc", EntryPoint = "setenv", BestFitMapping = false)]
    private static extern int SetNativeVariable([MarshalAs(UnmanagedType.LPUTF8Str)] string name, [MarshalAs(UnmanagedType.LPUTF8Str)] string value, int overwrite);

    private void ConfigureKerberos()
    {
        var path = $"{_root}/krb5.conf";
        File.WriteAllText(path, $$"""
            [libdefaults]
            default_realm = {{Realm}}
            default_keytab_name = FILE:{{_root}}/private/secrets.keytab
            dns_lookup_kdc = false
            dns_lookup_realm = false
            dns_uri_lookup = false
            dns_canonicalize_hostname = false
            qualify_shortname = ""
            udp_preference_limit = 1
            [realms]
            {{Realm}} = {
            kdc = 127.0.0.1:{{_kerberos.Port}}
            }
            {{SilentDomain.ToUpperInvariant()}} = {
            {{string.Join('\n', _silent.Select(listener => $"kdc = {listener.Address}:{listener.Port}"))}}
            }

            """);

        // The runtime keeps its own copy of the environment, which child processes get and native libraries do not.
        Environment.SetEnvironmentVariable("KRB5_CONFIG", path);
        _ = SetNativeVariable("KRB5_CONFIG", path, overwrite: 1);
    }
}
