namespace PathFleet.Core.HostLists.Xml;

/// <summary>An .rdg file of RDCMan. Smart groups and favourites only refer to servers listed elsewhere.</summary>
internal static class RdcManFile
{
    public static void Read(XmlItem root, HostListBuilder builder)
    {
        builder.Note("Read as an RDCMan file, with groups as tags.");
        foreach (var file in root.Children("file"))
        {
            ReadGroup(file, [], builder);
        }
    }

    private static void ReadGroup(XmlItem group, string[] tags, HostListBuilder builder)
    {
        foreach (var item in group.Children("group", "server"))
        {
            // Up to version 2.2 a server's name is not inside its properties.
            var name = item.Child("properties")?.Child("name") ?? item.Child("name");
            if (item.Name == "group")
            {
                ReadGroup(item, [.. tags, .. ToolHost.FolderTags([name?.Text])], builder);
            }
            else
            {
                new ToolHost(name?.Line ?? item.Line, name?.Text ?? "") { Tags = tags }.AddTo(builder);
            }
        }
    }
}
