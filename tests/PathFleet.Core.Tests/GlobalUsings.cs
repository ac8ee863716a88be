global using static PathFleet.Core.Tests.TestHosts;
