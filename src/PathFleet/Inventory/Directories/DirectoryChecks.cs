using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using PathFleet.Core.HostLists;
using PathFleet.Platform.Api;
using PathFleet.Remote.Ldap;
using PathFleet.Storage;
using Quartz;

namespace PathFleet.Inventory.Directories;

/// <summary>Checks the fields of a source when it is saved, and reads them again when it is used.</summary>
internal static class DirectoryChecks
{
    private const int MaxLength = 4000;

    public static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim().ToStorable();

    public static string Server(string text) => HostName.TryNormalise(text, out var name, out var problem) ? name : throw Refusal.BadInput($"The server's name {problem}.");

    public static string BaseDn(string text) => Given(text) is { Length: <= MaxLength } name && name.Contains("DC=", StringComparison.OrdinalIgnoreCase)
        ? name
        : throw Refusal.BadInput("The OU must be a distinguished name, such as OU=Servers,DC=corp,DC=example.");

    public static string? Filter(string? text)
    {
        try
        {
            _ = Given(text) is not { } filter ? [] : LdapFilter.Encode(filter.Length <= MaxLength ? filter : throw new FormatException($"It has over {MaxLength} characters."));
            return Given(text);
        }
        catch (FormatException error)
        {
            throw Refusal.BadInput($"The filter is not an LDAP filter. {error.Message}");
        }
    }

    public static X509Certificate2Collection? Authorities(string? pem)
    {
        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPem(pem);
            return Given(pem) is null ? null : authorities.Count > 0 ? authorities : throw new CryptographicException();
        }
        catch (CryptographicException)
        {
            throw Refusal.BadInput("The authority's certificate must be in PEM, from its BEGIN CERTIFICATE line to its END CERTIFICATE line.");
        }
    }

    public static CronExpression? Schedule(string? text) =>
        Given(text) is not { } cron ? null
        : CronExpression.TryParse(cron, CronFormat.Unix, out var parsed) || CronExpression.TryParse(cron, out parsed) ? parsed.WithTimeZone(TimeZoneInfo.Utc)
        : throw Refusal.BadInput($"'{cron}' is not a cron schedule. Use five fields, such as {DirectoryDefinition.Hourly} for every hour.");
}
