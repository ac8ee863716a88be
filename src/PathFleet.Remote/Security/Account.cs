namespace PathFleet.Remote.Security;

/// <summary>A credential's name in the forms the mechanisms want, whether it was given as <c>user</c>, <c>DOMAIN\user</c> or <c>user@domain</c>.</summary>
/// <param name="Domain">Empty for a local account, and for a user principal name, which names its own.</param>
internal sealed record Account(string User, string Domain)
{
    /// <summary>Null when the account names no domain in DNS form, from which alone a realm can be told.</summary>
    public string? Realm => (User.LastIndexOf('@') is >= 0 and var at ? User[(at + 1)..] : Domain) is var domain && domain.Contains('.')
        ? domain.ToUpperInvariant()
        : null;

    /// <summary>Without a realm, Kerberos adds the default one of this machine.</summary>
    public string Principal => Realm is null ? User : $"{User.Split('@')[0]}@{Realm}";

    public static Account Of(HostCredential credential)
    {
        var (user, domain) = credential.Username.Split('\\', 2) is [var prefix, var name] ? (name, prefix) : (credential.Username, credential.Domain);
        return new Account(user, domain is null or "." || user.Contains('@') ? "" : domain);
    }
}
