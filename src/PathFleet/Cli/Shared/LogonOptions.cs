using System.CommandLine;
using System.Text;
using PathFleet.Core.HostLists;
using PathFleet.Platform.Api;
using PathFleet.Remote;

namespace PathFleet.Cli.Shared;

/// <summary>The flags of the commands that reach a host without a service. A password is never a flag, which other users could see.</summary>
internal sealed class LogonOptions
{
    private const string PasswordVariable = "PATHFLEET_PASSWORD";

    private readonly Option<string> _user = new("--user")
    {
        Description = $@"The account, as NAME, DOMAIN\NAME or NAME@DOMAIN. Its password comes from {PasswordVariable} or a prompt. On Windows the default is your own",
        HelpName = "U",
    };

    private readonly Option<string> _keytab = new("--keytab") { Description = "A Kerberos keytab to use in place of a password", HelpName = "FILE" };
    private readonly Option<string> _ticketCache = new("--ticket-cache") { Description = "A Kerberos ticket cache to use in place of a password", HelpName = "NAME" };
    private readonly Option<string> _transport = new("--transport") { Description = "Default: registry", HelpName = "registry|cim" };

    public LogonOptions(Command command)
    {
        foreach (var option in All)
        {
            command.Options.Add(option);
        }
    }

    private Option<string>[] All => [_user, _keytab, _ticketCache, _transport];

    public bool AnyGiven(ParseResult parsed) => All.Any(option => parsed.GetValue(option) is not null);

    public Transport ReadTransport(ParseResult parsed) => EnumNames.ParseOptional<Transport>(parsed.GetValue(_transport), "transport") ?? Transport.Registry;

    /// <summary>Null when no user is named.</summary>
    public HostCredential? ReadCredential(ParseResult parsed) => (parsed.GetValue(_user), parsed.GetValue(_keytab), parsed.GetValue(_ticketCache)) switch
    {
        (null, null, null) => null,
        (null, _, _) => throw Refusal.BadInput("--keytab and --ticket-cache need --user."),
        (_, not null, not null) => throw Refusal.BadInput("Give --keytab or --ticket-cache, not both."),
        (var user, null, null) => new HostCredential { Username = user, Password = ReadPassword(user) },
        var (user, keytab, cache) => new HostCredential { Username = user, Keytab = keytab, TicketCache = cache },
    };

    private static string ReadPassword(string user)
    {
        if (Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } set)
        {
            return set;
        }

        if (Console.IsInputRedirected)
        {
            throw Refusal.BadInput($"There is no terminal to ask for the password of {user}. Set {PasswordVariable}.");
        }

        Console.Error.Write($"Password for {user}: ");
        var typed = new StringBuilder();
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
        {
            if (key.Key == ConsoleKey.Backspace)
            {
                typed.Length = Math.Max(0, typed.Length - 1);
            }
            else if (!char.IsControl(key.KeyChar))
            {
                typed.Append(key.KeyChar);
            }
        }

        Console.Error.WriteLine();

        // An empty one would still count towards the account's lockout.
        return typed.Length > 0 ? typed.ToString() : throw Refusal.BadInput("No password was typed.");
    }
}
