using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Rendering;
using PathFleet.Access.Roles;
using PathFleet.Audit.Scans;
using PathFleet.Core.HostLists;
using PathFleet.Core.Text;
using PathFleet.Inventory.Credentials;
using PathFleet.Inventory.Hosts;
using PathFleet.Pages.Shared;
using PathFleet.Pages.Shared.Formatting;
using PathFleet.Platform.Api;
using PathFleet.Storage.Access;

namespace PathFleet.Pages.Import;

/// <summary>An inventory can hold passwords, so what was sent is never shown again, nor buffered on disk.</summary>
[NeedsRole(Role.Operator)]
[RequestSizeLimit(FormLimit)]
[RequestFormLimits(ValueLengthLimit = FormLimit, MultipartBodyLengthLimit = FormLimit, MemoryBufferThreshold = FormLimit)]
internal sealed class IndexModel(
    HostInventory inventory, CredentialStore credentials, ScanControl scans, IDataProtectionProvider protection) : FleetPage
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

    [BindProperty]
    public string? Column { get; set; }

    [BindProperty]
    public string? Sheet { get; set; }

    [BindProperty]
    public string? Encoding { get; set; }

    public SelectList Encodings { get; } = new(TextEncodings.Common, nameof(EncodingChoice.Name), nameof(EncodingChoice.Title));

    public string? SealedList { get; private set; }

    public IReadOnlyList<string> CredentialNames { get; private set; } = [];

    public ImportReply? Preview { get; private set; }

    public string PreviewedHosts => JsonSerializer.Serialize(
        Preview!.Hosts.Where(merged => merged.Outcome != MergeOutcome.Unchanged).Select(merged => merged.Listed)
            .Select(host => new NewHost(host.Name, host.Address, host.Port, host.Transport, host.Credential, host.Tags.Count > 0 ? host.Tags : null)),
        Compact);

    public async Task OnGetAsync(CancellationToken cancellationToken) => CredentialNames = await credentials.NamesAsync(cancellationToken);

    public Task<IActionResult> OnPostAsync(
        IFormFile? file, string? text, string? sealedList, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var seal = new SealedList(protection, Actor.Name);
            var list = (file, text, sealedList) switch
            {
                (not null, null, _) => await BytesAsync(file, cancellationToken),

                // The mark says that pasted text is UTF-8, whatever encoding is chosen.
                (null, not null, _) => System.Text.Encoding.UTF8.GetBytes($"\uFEFF{text}"),
                (null, null, not null) => seal.Open(sealedList),
                _ => throw Refusal.BadInput("Either choose a file or paste a list."),
            };
            SealedList = seal.Seal(list);
            var options = new ImportOptions(Credential, TagName.Split(Tags), Transport, Preview: true)
            {
                Column = Column,
                Sheet = Sheet,
                Encoding = Encoding,
            };
            Preview = await inventory.ImportAsync(Actor, new MemoryStream(list), options, cancellationToken);
            return Page();
        },
        () => OnGetAsync(cancellationToken));

    public Task<IActionResult> OnPostConfirmAsync(string? hosts, bool scan, CancellationToken cancellationToken) => AttemptAsync(
        async () =>
        {
            var reply = await inventory.AddAsync(Actor, Parse(hosts), cancellationToken);
            var refused = reply.Rejected is [var first, ..] ? $" {reply.Rejected.Count.Counted("host")} could not be added: {first.Reason}" : "";
            var done = $"Added {reply.Added.Counted("host")} and updated {reply.Updated.Grouped()}.{refused}";
            if (!scan || reply.Names.Count == 0)
            {
                Notify($"{done} A scan will read their PATH.");
                return LocalRedirect("/hosts");
            }

            var started = await scans.StartAsync(Actor, new HostSelection(reply.Names), cancellationToken);
            Notify(done);
            return LocalRedirect(Links.Scan(started.Id));
        },
        () => OnGetAsync(cancellationToken));

    private static async Task<byte[]> BytesAsync(IFormFile file, CancellationToken cancellationToken)
    {
        if (file.Length > HostListLimits.MaxBytes)
        {
            throw Refusal.TooLarge(HostListLimits.TooManyBytes().Message);
        }

        var bytes = new byte[file.Length];
        await using var stream = file.OpenReadStream();
        await stream.ReadExactlyAsync(bytes, cancellationToken);
        return bytes;
    }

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
