using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Hosts;

namespace PathFleet.Inventory.Credentials;

/// <summary>Managing credentials. A secret goes in and never comes out.</summary>
internal sealed class CredentialStore(FleetDbContext db, CredentialVault vault, ActivityLog activity, TimeProvider time)
{
    private const int MaxTextLength = 1024;
    private const int MaxPatterns = 1000;

    public Task<ListReply<CredentialSummary>> ListAsync(Paging paging, CancellationToken cancellationToken) =>
        paging.ReadAsync(Summaries(db.Credentials.OrderBy(credential => credential.Name)), cancellationToken);

    public Task<List<string>> NamesAsync(CancellationToken cancellationToken) =>
        db.Credentials.Select(credential => credential.Name).OrderBy(name => name).ToListAsync(cancellationToken);

    public async Task<CredentialSummary> GetAsync(string name, CancellationToken cancellationToken) =>
        await Summaries(Named(name)).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    /// <summary>For a request that refers to a credential; null for a blank name.</summary>
    public async Task<long?> IdOfAsync(string? name, CancellationToken cancellationToken) =>
        string.IsNullOrWhiteSpace(name)
            ? null
            : await Named(name).Select(credential => (long?)credential.Id).SingleOrDefaultAsync(cancellationToken) ?? throw Refusal.BadInput(Unknown(name).Message);

    public Task<CredentialSummary> CreateAsync(Actor actor, NewCredential request, CancellationToken cancellationToken)
    {
        var credential = new Credential { Name = ItemName.Check(request.Name, "credential"), Username = "", Secret = "", Scope = [] };
        var update = request.AsUpdate();
        var secret = SealSecret(update) ?? throw Refusal.BadInput("Give a password, a keytab or a ticket cache.");
        Apply(credential, update, secret);
        return WriteAsync(credential.Name, async () =>
        {
            db.Credentials.Add(await Named(credential.Name).AnyAsync(cancellationToken)
                ? throw Refusal.Conflict($"There is already a credential named '{credential.Name}'.")
                : credential);
            activity.Record(actor, "credential.created", credential.Name, Describe(credential));
        }, cancellationToken);
    }

    /// <summary>Any update also resumes it.</summary>
    public Task<CredentialSummary> UpdateAsync(Actor actor, string name, CredentialUpdate update, CancellationToken cancellationToken)
    {
        var secret = SealSecret(update);
        return WriteAsync(name, async () =>
        {
            var credential = await FindAsync(name, cancellationToken);
            Apply(credential, update, secret);
            activity.Record(actor, "credential.updated", credential.Name, Describe(credential) + (secret is null ? "" : "; new secret"));
        }, cancellationToken);
    }

    public Task<CredentialSummary> ResumeAsync(Actor actor, string name, CancellationToken cancellationToken) => WriteAsync(name, async () =>
    {
        var credential = await FindAsync(name, cancellationToken);
        Renew(credential.SuspendedAt is null ? throw Refusal.Conflict($"The credential {credential.Name} is not suspended.") : credential);
        activity.Record(actor, "credential.resumed", credential.Name);
    }, cancellationToken);

    public Task DeleteAsync(Actor actor, string name, CancellationToken cancellationToken) => db.WriteAsync(async () =>
    {
        await db.LockAsync(FleetDbContext.HostsLock, cancellationToken);
        var credential = await FindAsync(name, cancellationToken);
        var hosts = await db.ActiveHosts.CountAsync(host => host.CredentialId == credential.Id, cancellationToken);
        var sources = await db.DirectorySources.CountAsync(source => source.CredentialId == credential.Id || source.HostCredentialId == credential.Id, cancellationToken);
        if (hosts + sources > 0)
        {
            throw Refusal.Conflict($"The credential {credential.Name} is still in use (hosts: {hosts}, directory sources: {sources}). Give those another, or remove them, first.");
        }

        await db.Hosts.Where(host => host.CredentialId == credential.Id).ExecuteUpdateAsync(set => set.SetProperty(host => host.CredentialId, (long?)null), cancellationToken);
        db.Credentials.Remove(credential);
        activity.Record(actor, "credential.deleted", credential.Name);
    }, cancellationToken);

    private static RefusalException Unknown(string name) => Refusal.NotFound($"There is no credential named '{ItemName.Key(name)}'.");

    private static string Describe(Credential credential) =>
        $"{(credential.Domain is null ? "" : credential.Domain + @"\")}{credential.Username}, for {string.Join(", ", credential.Scope)}";

    private static string Text(string value, string field) =>
        value.Trim() is { Length: > 0 and <= MaxTextLength } text && !text.Any(char.IsControl)
            ? text.ToStorable()
            : throw Refusal.BadInput($"The {field} must have 1 to {MaxTextLength} characters, and no control character.");

    private static List<string> CheckScope(IReadOnlyList<string> scope) => scope.Count is 0 or > MaxPatterns
        ? throw Refusal.BadInput($"A credential needs a scope of 1 to {MaxPatterns} items that says where it may be sent. {ScopePattern.Forms}")
        : [.. scope.Select(text => ScopePattern.Parse(text)?.Text ?? throw Refusal.BadInput($"'{text}' is not a valid scope. {ScopePattern.Forms}")).Distinct()];

    private (CredentialKind Kind, string Sealed)? SealSecret(CredentialUpdate update) => (update.Password, update.Keytab, update.TicketCache) switch
    {
        (null, null, null) => null,
        ({ Length: > 0 and <= MaxTextLength } password, null, null) => (CredentialKind.Password, vault.Seal(password)),
        (not null, null, null) => throw Refusal.BadInput($"The password must have 1 to {MaxTextLength} characters."),
        (null, { } keytab, null) => (CredentialKind.Keytab, vault.Seal(Text(keytab, "keytab"))),
        (null, null, { } cache) => (CredentialKind.TicketCache, vault.Seal(Text(cache, "ticket cache"))),
        _ => throw Refusal.BadInput("Give only one of a password, a keytab and a ticket cache."),
    };

    private void Apply(Credential credential, CredentialUpdate update, (CredentialKind Kind, string Sealed)? secret)
    {
        var (domain, username) = update.Username?.Split('\\') switch
        {
            null => (update.Domain, credential.Username),
            [var plain] => (update.Domain, plain),
            [var prefix, var plain] when string.IsNullOrWhiteSpace(update.Domain) || prefix.Trim().Equals(update.Domain.Trim(), StringComparison.OrdinalIgnoreCase) => (prefix, plain),
            _ => throw Refusal.BadInput(@"Give the domain once: as DOMAIN\user, or in its own field."),
        };
        credential.Username = Text(username, "user name");
        credential.Domain = domain is null ? credential.Domain : string.IsNullOrWhiteSpace(domain) ? null : Text(domain, "domain");
        credential.Scope = update.Scope is null ? credential.Scope : CheckScope(update.Scope);
        (credential.Kind, credential.Secret) = secret ?? (credential.Kind, credential.Secret);
        Renew(credential);
    }

    private void Renew(Credential credential)
    {
        (credential.FailedLogons, credential.SuspendedAt, credential.UpdatedAt) = (0, null, time.GetUtcNow());
        credential.Revision++;
    }

    private async Task<CredentialSummary> WriteAsync(string name, Func<Task> work, CancellationToken cancellationToken)
    {
        await db.WriteAsync(
            async () =>
            {
                await db.LockAsync(FailedLogonStore.LockOf(ItemName.Key(name)), cancellationToken);
                await work();
            },
            cancellationToken);
        return await GetAsync(name, cancellationToken);
    }

    private IQueryable<Credential> Named(string name)
    {
        var key = ItemName.Key(name);
        return db.Credentials.Where(credential => credential.Name == key);
    }

    private async Task<Credential> FindAsync(string name, CancellationToken cancellationToken) =>
        await Named(name).SingleOrDefaultAsync(cancellationToken) ?? throw Unknown(name);

    private IQueryable<CredentialSummary> Summaries(IQueryable<Credential> credentials) => credentials.Select(credential => new CredentialSummary(
        credential.Name,
        credential.Username,
        credential.Domain,
        credential.Kind,
        credential.Scope,
        db.Hosts.Count(host => host.CredentialId == credential.Id && host.RemovedAt == null),
        credential.SuspendedAt != null,
        credential.SuspendedAt,
        credential.FailedLogons,
        credential.LastFailure,
        credential.LastSuccessAt,
        credential.UpdatedAt));
}
