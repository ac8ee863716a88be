using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using PathFleet.Platform.Api;

namespace PathFleet.Inventory.Hosts;

internal static class UploadedFile
{
    /// <summary>The body itself; or, as <c>curl -F</c> and PowerShell's <c>-Form</c> send it, the form's first part, which must be the file.</summary>
    public static async Task<Stream> OpenAsync(HttpRequest request, CancellationToken cancellationToken)
    {
        if (!MediaTypeHeaderValue.TryParse(request.ContentType, out var type) || !type.MatchesMediaType("multipart/form-data") || type.Boundary.Length == 0)
        {
            return request.Body;
        }

        try
        {
            var part = await new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), request.Body).ReadNextSectionAsync(cancellationToken);
            return part?.AsFileSection()?.FileStream ?? throw new InvalidDataException();
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException)
        {
            throw Refusal.BadInput("The form does not start with a file. Send the file's bytes as the body, and the options in the query.");
        }
    }
}
