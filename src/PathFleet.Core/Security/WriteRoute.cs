using PathFleet.Core.Paths;

namespace PathFleet.Core.Security;

public enum RouteKind
{
    /// <summary>Through the permissions or the ownership of the folder itself.</summary>
    Folder,

    /// <summary>By changing a program or library in it.</summary>
    Program,

    /// <summary>By putting another folder in its place, or in that of a folder or link on the way to it.</summary>
    Replacement,
}

/// <summary>One way for somebody who is no administrator to change what PATH finds in a folder.</summary>
/// <param name="Path">The folder or link whose permissions give it. For a program, the folder that holds it.</param>
/// <param name="Deed">What can be done, as it follows "can"; null for the folder itself.</param>
/// <param name="Through">The right that it takes.</param>
internal sealed record WriteRoute(RouteKind Kind, string Path, Grant Grant, string? Deed, string Through)
{
    /// <summary>The folder where the right is set, from which <see cref="Path"/> may only inherit it.</summary>
    public required string Source { get; init; }

    public Reach Reach => Grant.Principal.Reach;

    /// <summary>The ways, each once with all who have it, as in "Users and Guests can change b.exe, through ...".</summary>
    public static IEnumerable<(string Who, WriteRoute Route)> Told(IEnumerable<WriteRoute> routes) => routes
        .GroupBy(route => (route.Deed, route.Through, route.Source))
        .Select(same => (Names(same), same.First()));

    public static string Names(IEnumerable<WriteRoute> routes) =>
        Wording.List([.. routes.Select(route => route.Grant.Principal.Name).Distinct()], most: 20);

    public string Origin() => Source.Equals(Path, StringComparison.OrdinalIgnoreCase) ? "" : $", inherited from {Wording.Show(Source)}";

    public string Sentence(string who) => $"{who} can {Deed ?? "add files to it"}, through {Through}{Origin()}.";
}
