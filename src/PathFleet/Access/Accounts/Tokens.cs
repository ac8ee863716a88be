using Microsoft.EntityFrameworkCore;
using PathFleet.Access.Activity;
using PathFleet.Access.Roles;
using PathFleet.Platform.Api;
using PathFleet.Storage;
using PathFleet.Storage.Access;

namespace PathFleet.Access.Accounts;

/// <param name="Role">The user's own when not given.</param>
/// <param name="User">Whose token it is; only an admin may name somebody else.</param>
internal sealed record TokenRequest(string Name, Role? Role = null, int? ExpiresInDays = null, string? User = null);

internal sealed record TokenSummary(long Id, string Name, string User, Role Role, DateTimeOffset CreatedAt, DateTimeOffset? ExpiresAt, DateTimeOffset? LastUsedAt);

/// <param name="Token">Shown this once; only its hash is kept.</param>
internal sealed record NewToken(long Id, string Token);

/// <summary>API tokens: making, listing, revoking and recognising them.</summary>
internal sealed class Tokens(FleetDbContext db, Users users, ActivityLog activity, TimeProvider time)
{
    private const string Prefix = "pf_";
    private const int MaxNameLength = 100;
    private const int MaxDays = 3650;

    // Coarse, so that a busy script does not turn every read into a write.
    private static readonly TimeSpan LastUsedPrecision = TimeSpan.FromHours(1);

    public async Task<NewToken> CreateAsync(Actor actor, TokenRequest request, CancellationToken cancellationToken)
    {
        if (request.User is not null && !request.User.Equals(actor.Name, StringComparison.OrdinalIgnoreCase))
        {
            actor.Require(Role.Admin);
        }

        var user = await users.GetAsync(request.User ?? actor.Name, cancellationToken);
        var ceiling = Lower(actor.Role, user.Role);
        var role = request.Role ?? ceiling;
        Check(request, user, role, ceiling);

        var secret = Prefix + Secrets.New();
        var now = time.GetUtcNow();
        var token = new ApiToken
        {
            User = user,
            Name = request.Name.Trim().ToStorable(),
            Role = role,
            MakerIds = [.. actor.People().Where(person => person != user.Id)],
            Hash = Secrets.Hash(secret),
            CreatedAt = now,
            ExpiresAt = request.ExpiresInDays is { } days ? now.AddDays(days) : null,
        };
        db.ApiTokens.Add(token);
        activity.Record(actor, "token.created", user.Name, $"{token.Name}, as {role.ToKebab()}");
        await db.SaveChangesAsync(cancellationToken);
        return new NewToken(token.Id, secret);
    }

    /// <summary>For whoever holds the data folder: the user is created, or raised to the role, first.</summary>
    public async Task<string> CreateLocallyAsync(string user, Role role, string name, int? expiresInDays, CancellationToken cancellationToken)
    {
        await users.EnsureAsync(Actor.CommandLine, user, role, cancellationToken);
        return (await CreateAsync(Actor.CommandLine, new TokenRequest(name, role, expiresInDays, user), cancellationToken)).Token;
    }

    public Task<ListReply<TokenSummary>> ListAsync(Actor actor, Paging paging, CancellationToken cancellationToken) => paging.ReadAsync(
        VisibleTo(actor).OrderByDescending(token => token.Id)
            .Select(token => new TokenSummary(token.Id, token.Name, token.User.Name, token.Role, token.CreatedAt, token.ExpiresAt, token.LastUsedAt)),
        cancellationToken);

    public async Task RevokeAsync(Actor actor, long id, CancellationToken cancellationToken)
    {
        var token = await VisibleTo(actor).Include(token => token.User).SingleOrDefaultAsync(token => token.Id == id, cancellationToken)
            ?? throw Refusal.NotFound($"There is no token {id}.");
        db.ApiTokens.Remove(token);
        activity.Record(actor, "token.revoked", token.User.Name, token.Name);
        await db.SaveChangesAsync(cancellationToken);
    }

    /// <summary>Null for a token that is unknown, revoked or expired, or whose user is disabled.</summary>
    public async Task<Actor?> RecogniseAsync(string secret, CancellationToken cancellationToken)
    {
        var hash = Secrets.Hash(secret);
        var now = time.GetUtcNow();
        var token = await db.ApiTokens.AsNoTracking().Include(token => token.User).SingleOrDefaultAsync(token => token.Hash == hash, cancellationToken);
        if (token is null || token.User.Disabled || token.ExpiresAt <= now)
        {
            return null;
        }

        if (token.LastUsedAt is null || now - token.LastUsedAt > LastUsedPrecision)
        {
            await NoteUseAsync(token.Id, now, cancellationToken);
        }

        return Actor.Of(token.User) with { Role = Lower(token.Role, token.User.Role), TokenMakers = await MakersOfAsync(token, cancellationToken) };
    }

    private static Role Lower(Role left, Role right) => left < right ? left : right;

    private static void Check(TokenRequest request, User user, Role role, Role ceiling)
    {
        if (request.Name.Trim().Length is 0 or > MaxNameLength)
        {
            throw Refusal.BadInput($"A token needs a name of up to {MaxNameLength} characters that says what it is for.");
        }

        if (request.ExpiresInDays is < 1 or > MaxDays)
        {
            throw Refusal.BadInput($"A token can last from 1 to {MaxDays} days, or have no expiry.");
        }

        if (user.Disabled)
        {
            throw Refusal.Conflict($"The user {user.Name} is disabled.");
        }

        if (role > ceiling)
        {
            throw Refusal.Forbidden($"This token cannot have a role above {ceiling.ToKebab()}.");
        }
    }

    private async Task<List<TokenMaker>> MakersOfAsync(ApiToken token, CancellationToken cancellationToken)
    {
        if (token.MakerIds is not [_, ..] ids)
        {
            return [];
        }

        return await db.Users.Where(user => ids.Contains(user.Id)).Select(user => new TokenMaker(user.Id, user.Name)).ToListAsync(cancellationToken);
    }

    private async Task NoteUseAsync(long id, DateTimeOffset now, CancellationToken cancellationToken)
    {
        try
        {
            await db.WriteAsync(
                () => db.ApiTokens.Where(token => token.Id == id).ExecuteUpdateAsync(set => set.SetProperty(token => token.LastUsedAt, now), cancellationToken),
                cancellationToken);
        }
        catch (System.Data.Common.DbException)
        {
            // A full disk must not shut out the reads that would diagnose it.
        }
    }

    private IQueryable<ApiToken> VisibleTo(Actor actor) =>
        actor.Is(Role.Admin) ? db.ApiTokens : db.ApiTokens.Where(token => token.UserId == actor.UserId);
}
