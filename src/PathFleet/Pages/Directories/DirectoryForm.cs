using PathFleet.Core.HostLists;
using PathFleet.Inventory.Directories;
using PathFleet.Storage.Hosts;

namespace PathFleet.Pages.Directories;

internal sealed class DirectoryForm
{
    public string? Name { get; set; }

    public string? Server { get; set; }

    public string? BaseDn { get; set; }

    public string? Filter { get; set; }

    public bool IncludeDisabled { get; set; }

    public DirectoryProtection Protection { get; set; }

    public int? Port { get; set; }

    public string? CaCertificate { get; set; }

    public string? Credential { get; set; }

    public string? HostCredential { get; set; }

    public Transport Transport { get; set; }

    public string? Tags { get; set; }

    public string? Cron { get; set; }

    public static DirectoryForm Of(DirectoryDefinition stored) => new()
    {
        Name = stored.Name,
        Server = stored.Server,
        BaseDn = stored.BaseDn,
        Filter = stored.Filter,
        IncludeDisabled = stored.IncludeDisabled,
        Protection = stored.Protection,
        Port = stored.Port,
        CaCertificate = stored.CaCertificate,
        Credential = stored.Credential,
        HostCredential = stored.HostCredential,
        Transport = stored.Transport,
        Tags = string.Join(", ", stored.Tags ?? []),
        Cron = stored.Cron,
    };

    public DirectoryDefinition AsDefinition() =>
        new(Name ?? "", Server ?? "", BaseDn ?? "", Filter, IncludeDisabled, Protection, Port, CaCertificate, Credential, HostCredential, Transport, TagName.Split(Tags), Cron);
}
