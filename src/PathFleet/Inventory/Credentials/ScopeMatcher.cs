using System.Net;
using System.Net.Sockets;

namespace PathFleet.Inventory.Credentials;

/// <param name="Owners">Those whose scope covers the address most closely; several when they tie.</param>
/// <param name="Resolved">The address that put a name inside a network. Dial this, since DNS may answer differently next time.</param>
internal sealed record ScopeMatch<T>(IReadOnlyList<T> Owners, IPAddress? Resolved);

internal sealed class ScopeMatcher(INameResolver resolver)
{
    /// <param name="address">What would be dialled, in its one spelling.</param>
    public async Task<ScopeMatch<T>> MatchAsync<T>(string address, IReadOnlyList<(T Owner, ScopePattern Pattern)> scopes, CancellationToken cancellationToken)
    {
        var isLiteral = IPAddress.TryParse(address, out var literal);
        var matches = scopes.Where(scope => isLiteral ? scope.Pattern.Network?.Contains(literal!) == true : scope.Pattern.CoversName(address)).ToList();
        if (matches.Count > 0)
        {
            return new ScopeMatch<T>(Closest(matches), null);
        }

        var everywhere = Closest([.. scopes.Where(scope => scope.Pattern.IsEverything)]);
        if (!isLiteral && scopes.Any(scope => scope.Pattern.Network is not null && !everywhere.SequenceEqual([scope.Owner])))
        {
            var resolved = await resolver.ResolveAsync(address, cancellationToken);
            foreach (var ip in resolved.Select(ip => ip.IsIPv4MappedToIPv6 ? ip.MapToIPv4() : ip).OrderBy(ip => ip.AddressFamily != AddressFamily.InterNetwork))
            {
                if (scopes.Where(scope => scope.Pattern.Network?.Contains(ip) == true).ToList() is { Count: > 0 } inside)
                {
                    return new ScopeMatch<T>(Closest(inside), ip);
                }
            }
        }

        return new ScopeMatch<T>(everywhere, null);
    }

    private static T[] Closest<T>(List<(T Owner, ScopePattern Pattern)> matches) =>
        [.. matches.Where(match => match.Pattern.Specificity == matches.Max(other => other.Pattern.Specificity)).Select(match => match.Owner).Distinct()];
}
