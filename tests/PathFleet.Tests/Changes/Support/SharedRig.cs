namespace PathFleet.Tests.Changes.Support;

[CollectionDefinition(Name)]
public sealed class SharedRig : ICollectionFixture<ChangeRig>
{
    public const string Name = "changes";
}
