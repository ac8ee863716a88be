using PathFleet.Inventory.Credentials;

namespace PathFleet.Pages.Credentials;

/// <summary>A blank secret binds as null, which keeps the stored one.</summary>
internal sealed class CredentialForm
{
    public string? Name { get; set; }

    public string? Username { get; set; }

    public string? Domain { get; set; }

    public string? Password { get; set; }

    public string? Keytab { get; set; }

    public string? TicketCache { get; set; }

    public string? Scope { get; set; }

    private string[] Patterns => Scope?.Split([',', ';', ' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries) ?? [];

    public static CredentialForm Of(CredentialSummary stored) =>
        new() { Name = stored.Name, Username = stored.Username, Domain = stored.Domain, Scope = string.Join('\n', stored.Scope) };

    public NewCredential AsNew() =>
        new() { Name = Name ?? "", Username = Username ?? "", Domain = Domain, Password = Password, Keytab = Keytab, TicketCache = TicketCache, Scope = Patterns };

    public CredentialUpdate AsUpdate() =>
        new() { Username = Username ?? "", Domain = Domain ?? "", Password = Password, Keytab = Keytab, TicketCache = TicketCache, Scope = Patterns };
}
