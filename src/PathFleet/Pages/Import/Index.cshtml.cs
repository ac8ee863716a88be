using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using PathFleet.Access.Roles;
using PathFleet.Core.HostLists;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Import;

/// <summary>What was pasted or uploaded is never sent back, since an inventory can hold passwords: a preview carries only the hosts that were read.</summary>
[NeedsRole(Role.Operator)]
[RequestSizeLimit(FormLimit)]
[RequestFormLimits(ValueLengthLimit = FormLimit, MultipartBodyLengthLimit = FormLimit)]
internal sealed class IndexModel(HostInventory inventory, CredentialStore credentials) : FleetPage
{
    // Above the reader's own limit, so that a list somewhat over it gets the reader's explanation.
    private const int FormLimit = 2 * HostListLimits.MaxBytes;

    private static readonly JsonSerializerOptions Compact = new(ApiJson.Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    [BindProperty]
    public string? Credential { get; set; }

    [BindProperty]
    public string? Tags { get; set; }

    [BindProperty]
    public Transport? Transport { get; set; }

    public IReadOnlyList<string> CredentialNames { get; private set; } = [];

    public ImportReply? Preview { get; private set; }

    public string PreviewedHosts => JsonSerializer.Serialize(
        Preview!.Hosts.Where(merged => merged.Outcome != MergeOutcome.Unchanged).Select(merged => merged.Listed)
            .Select(host => new NewHost(host.Name, host.Address, host.Port, host.Transport, host.Credential, host.Tags.Count > 0 ? host.Tags : null)),
        Compact);

    public async Task OnGetAsync(CancellationToken cancellationToken) => CredentialNames = await credentials.NamesAsync(cancellationToken);

    public Task<IActionResult> OnPostAsync(IFormFile? file, string? text, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            await using var list = (file, text) switch
            {
                (not null, null) => file.OpenReadStream(),
                (null, not null) => new MemoryStream(Encoding.UTF8.GetBytes(text)),
                _ => throw Refusal.BadInput("Either choose a file or paste a list."),
            };
            Preview = await inventory.ImportAsync(Actor, list, new ImportOptions(Credential, TagName.Split(Tags), Transport, Preview: true), cancellationToken);
            return Page();
        },
        () => OnGetAsync(cancellationToken));

    public Task<IActionResult> OnPostConfirmAsync(string? hosts, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var reply = await inventory.AddAsync(Actor, Parse(hosts), cancellationToken);
            var refused = reply.Rejected is [var first, ..] ? $" {reply.Rejected.Count.Counted("host")} could not be added: {first.Reason}" : "";
            Notify($"Added {reply.Added.Counted("host")} and updated {reply.Updated.Grouped()}.{refused} A scan will read their PATH.");
            return LocalRedirect("/hosts");
        },
        () => OnGetAsync(cancellationToken));

    private static NewHost[] Parse(string? hosts)
    {
        try
        {
            return JsonSerializer.Deserialize<NewHost[]>(hosts ?? "", Compact) ?? [];
        }
        catch (JsonException)
        {
            throw Refusal.BadInput("The preview did not arrive whole. Choose the list again.");
        }
    }
}
