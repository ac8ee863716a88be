namespace PathFleet.Platform.Api;

/// <summary>A request that feature code turns down. The API answers with problem details; a page shows the message.</summary>
internal sealed class RefusalException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;
}

internal static class Refusal
{
    public static RefusalException BadInput(string message) => new(StatusCodes.Status400BadRequest, message);

    public static RefusalException Forbidden(string message) => new(StatusCodes.Status403Forbidden, message);

    public static RefusalException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    public static RefusalException Conflict(string message) => new(StatusCodes.Status409Conflict, message);

    public static RefusalException TooLarge(string message) => new(StatusCodes.Status413PayloadTooLarge, message);

    /// <summary>A host that had to be asked could not answer.</summary>
    public static RefusalException HostFailed(string message) => new(StatusCodes.Status502BadGateway, message);
}
