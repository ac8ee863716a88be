using PathFleet.Core.Observations;
using PathFleet.Core.Paths;

namespace PathFleet.Audit.Content;

/// <summary>An observation's stored form. Its listings are stored apart, and named by their hashes.</summary>
internal static class ObservationFormat
{
    /// <summary>Programs and permissions come last, and only if there are any, so that what was stored before they were read keeps its hash.</summary>
    public static ContentWriter Write(HostObservation observation, Func<FolderListing, Guid> hashOf)
    {
        var content = WriteWithoutPrograms(observation, hashOf);
        if (observation.Permissions is { } permissions)
        {
            return content.Programs(observation.Programs).Permissions(permissions);
        }

        return observation.Programs.Count == 0 ? content : content.Programs(observation.Programs);
    }

    public static StoredValue? ReadPath(byte[] stored)
    {
        using var reader = new ContentReader(stored);
        return reader.Value();
    }

    /// <returns>The observation without its listings, and the hash of each folder's listing, which is empty where it has none.</returns>
    public static (HostObservation Bare, Guid[] Listings) Read(byte[] stored)
    {
        using var reader = new ContentReader(stored);
        var observation = new HostObservation
        {
            Path = reader.Value(),
            PathExt = reader.Value(),
            Variables = reader.List(ReadVariable)!,
            Users = reader.List(user => new UserEnvironment(user.Text()!, user.Text(), user.Value(), user.List(ReadVariable)!, user.Text())),
            IsClusterNode = reader.OptionalNumber() is { } cluster ? cluster == 1 : null,
            Folders = reader.List(ReadFolder)!,
        };
        var listings = reader.List(listing => listing.Hash())!;
        observation = reader.IsAtEnd ? observation : observation with { Programs = reader.Programs() };
        return (reader.IsAtEnd ? observation : observation with { Permissions = reader.Permissions() }, listings);
    }

    private static ContentWriter WriteWithoutPrograms(HostObservation observation, Func<FolderListing, Guid> hashOf) => new ContentWriter()
        .Value(observation.Path)
        .Value(observation.PathExt)
        .List(observation.Variables, Write)
        .List(observation.Users, (writer, user) => writer.Text(user.Sid).Text(user.ProfileFolder).Value(user.Path).List(user.Variables, Write).Text(user.Error))
        .Number(observation.IsClusterNode switch { null => ContentWriter.Absent, true => 1, false => 0 })
        .List(observation.Folders, Write)
        .List(observation.Folders, (writer, folder) => writer.Hash(folder.Listing is null ? Guid.Empty : hashOf(folder.Listing)));

    private static void Write(ContentWriter writer, HostVariable variable) => writer.Text(variable.Name).Text(variable.Value).Number((int)variable.Source);

    private static HostVariable ReadVariable(ContentReader reader) => new(reader.Text()!, reader.Text(), (VariableSource)reader.Number());

    private static void Write(ContentWriter writer, FolderFacts folder)
    {
        writer.Text(folder.Path).Number((int)folder.State).Number((int?)folder.UnknownCause ?? ContentWriter.Absent).Text(folder.LongPath).Text(folder.ShortPath);
        _ = folder.SecurityDescriptor is { } descriptor ? writer.Bytes(descriptor.Span) : writer.Number(ContentWriter.Absent);
    }

    private static FolderFacts ReadFolder(ContentReader reader) => new(reader.Text()!, (FolderState)reader.Number())
    {
        UnknownCause = (UnknownFolderCause?)reader.OptionalNumber(),
        LongPath = reader.Text(),
        ShortPath = reader.Text(),

        // A null array would convert to an empty descriptor, not to none.
        SecurityDescriptor = reader.Bytes() is { } descriptor ? descriptor : default(ReadOnlyMemory<byte>?),
    };
}
