namespace PathFleet.Platform.Web;

internal static class PublicLinks
{
    /// <summary>Where people reach this path, such as <c>/changes/7</c>. Null when no public address is set.</summary>
    public static string? LinkTo(this WebSettings web, string path) =>
        string.IsNullOrEmpty(web.PublicUrl) ? null : new Uri(new Uri(web.PublicUrl), path).AbsoluteUri;
}
