using System;
using System.Collections.Generic;
using Microsoft.EntityFrameworkCore.Migrations;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

#nullable disable

namespace PathFleet.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class FleetWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropIndex(
                name: "IX_Alarms_AcknowledgedAt",
                table: "Alarms");

            migrationBuilder.AddColumn<string>(
                name: "Format",
                table: "Webhooks",
                type: "text",
                nullable: false,
                defaultValue: "Json");

            migrationBuilder.AddColumn<string>(
                name: "Sentence",
                table: "WebhookDeliveries",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "ApprovesAlone",
                table: "Users",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "MailAddress",
                table: "Users",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<List<string>>(
                name: "MailEvents",
                table: "Users",
                type: "text[]",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "NewExternalId",
                table: "Users",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "NewExternalIdSeenAt",
                table: "Users",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsFollowedUp",
                table: "Scans",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsFull",
                table: "Scans",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<List<long>>(
                name: "EditorIds",
                table: "Policies",
                type: "bigint[]",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Permissions",
                table: "PlannedEdits",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Programs",
                table: "Observations",
                type: "bytea",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "CutEntry",
                table: "HostStates",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "PermissionsReadAt",
                table: "HostStates",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "UncutSnapshotId",
                table: "HostStates",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "PlainModeSince",
                table: "Hosts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Cause",
                table: "Findings",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<List<long>>(
                name: "AuthorMakerIds",
                table: "Changes",
                type: "bigint[]",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "CatchesUp",
                table: "Changes",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "HostsWithMachineWarnings",
                table: "Changes",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "IsApprovalVoid",
                table: "Changes",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsCatchingUp",
                table: "Changes",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsGateShut",
                table: "Changes",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "IsStandingApproved",
                table: "Changes",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "LeftOut",
                table: "Changes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Routine",
                table: "Changes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RoutineDigest",
                table: "Changes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "RoutineNote",
                table: "Changes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Variable",
                table: "Changes",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "CatchUpAt",
                table: "ChangeHosts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "CheckAt",
                table: "ChangeHosts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "HostStartedAt",
                table: "ChangeHosts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineAddress",
                table: "ChangeHosts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "MachineWarning",
                table: "ChangeHosts",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "Place",
                table: "ChangeHosts",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "VerifyAt",
                table: "ChangeHosts",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<List<long>>(
                name: "MakerIds",
                table: "ApiTokens",
                type: "bigint[]",
                nullable: true);

            migrationBuilder.AddColumn<DateTimeOffset>(
                name: "MendedAt",
                table: "Alarms",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "MendedByChangeId",
                table: "Alarms",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Mending",
                table: "Alarms",
                type: "text",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "FindingSpans",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    HostId = table.Column<long>(type: "bigint", nullable: false),
                    Rule = table.Column<string>(type: "text", nullable: false),
                    Subject = table.Column<string>(type: "text", nullable: true),
                    Severity = table.Column<string>(type: "text", nullable: false),
                    OpenedAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    OpenedByChangeId = table.Column<long>(type: "bigint", nullable: true),
                    ClosedAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    Ending = table.Column<string>(type: "text", nullable: true),
                    HoursOpen = table.Column<int>(type: "integer", nullable: true),
                    ChangeId = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_FindingSpans", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "MailDeliveries",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    UserId = table.Column<long>(type: "bigint", nullable: false),
                    Document = table.Column<string>(type: "text", nullable: true),
                    DocumentName = table.Column<string>(type: "text", nullable: true),
                    MessageId = table.Column<Guid>(type: "uuid", nullable: false),
                    Event = table.Column<string>(type: "text", nullable: false),
                    Body = table.Column<string>(type: "text", nullable: false),
                    Sentence = table.Column<string>(type: "text", nullable: true),
                    CreatedAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    State = table.Column<string>(type: "text", nullable: false),
                    Attempts = table.Column<int>(type: "integer", nullable: false),
                    NextAttemptAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    LastAttemptAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    LastResult = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_MailDeliveries", x => x.Id);
                    table.ForeignKey(
                        name: "FK_MailDeliveries_Users_UserId",
                        column: x => x.UserId,
                        principalTable: "Users",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "NewErrors",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    ScanId = table.Column<long>(type: "bigint", nullable: false),
                    HostId = table.Column<long>(type: "bigint", nullable: false),
                    Rule = table.Column<string>(type: "text", nullable: false),
                    Message = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_NewErrors", x => x.Id);
                    table.ForeignKey(
                        name: "FK_NewErrors_Scans_ScanId",
                        column: x => x.ScanId,
                        principalTable: "Scans",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Routines",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false)
                        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Terms = table.Column<string>(type: "text", nullable: false),
                    AuthorIds = table.Column<List<long>>(type: "bigint[]", nullable: false),
                    Author = table.Column<string>(type: "text", nullable: false),
                    UpdatedAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: false),
                    ApprovedDigest = table.Column<string>(type: "text", nullable: true),
                    ApproverId = table.Column<long>(type: "bigint", nullable: true),
                    Approver = table.Column<string>(type: "text", nullable: true),
                    ApprovedAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    ApprovalExpiresAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    StopReason = table.Column<string>(type: "text", nullable: true),
                    RanAt = table.Column<DateTimeOffset>(type: "timestamp with time zone", nullable: true),
                    LeftAlone = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Routines", x => x.Id);
                });

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_ErrorKind",
                table: "HostStates",
                column: "ErrorKind",
                filter: "\"ErrorKind\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_ExpandedLength",
                table: "HostStates",
                column: "ExpandedLength");

            migrationBuilder.CreateIndex(
                name: "IX_HostStates_PathHash_ObservationId",
                table: "HostStates",
                columns: new[] { "PathHash", "ObservationId" });

            migrationBuilder.CreateIndex(
                name: "IX_Hosts_RemovedAt",
                table: "Hosts",
                column: "RemovedAt",
                filter: "\"RemovedAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Changes_Routine",
                table: "Changes",
                column: "Routine");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_CatchUpAt",
                table: "ChangeHosts",
                column: "CatchUpAt",
                filter: "\"CatchUpAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts",
                columns: new[] { "ChangeId", "CheckAt" },
                filter: "\"CheckAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts",
                column: "Machine",
                filter: "\"RollbackAsked\"");

            migrationBuilder.CreateIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts",
                column: "VerifyAt",
                filter: "\"VerifyAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_Alarms_AcknowledgedAt_MendedAt_HostId",
                table: "Alarms",
                columns: new[] { "AcknowledgedAt", "MendedAt", "HostId" });

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_Closed",
                table: "FindingSpans",
                columns: new[] { "Rule", "Ending", "HoursOpen", "ClosedAt", "OpenedAt", "HostId", "ChangeId" },
                filter: "\"ClosedAt\" IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_HostId",
                table: "FindingSpans",
                column: "HostId",
                filter: "\"ClosedAt\" IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_FindingSpans_Rule_OpenedAt_HostId_ClosedAt",
                table: "FindingSpans",
                columns: new[] { "Rule", "OpenedAt", "HostId", "ClosedAt" },
                filter: "\"ClosedAt\" IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_MailDeliveries_State_NextAttemptAt",
                table: "MailDeliveries",
                columns: new[] { "State", "NextAttemptAt" });

            migrationBuilder.CreateIndex(
                name: "IX_MailDeliveries_UserId",
                table: "MailDeliveries",
                column: "UserId");

            migrationBuilder.CreateIndex(
                name: "IX_NewErrors_ScanId",
                table: "NewErrors",
                column: "ScanId");

            migrationBuilder.CreateIndex(
                name: "IX_Routines_Name",
                table: "Routines",
                column: "Name",
                unique: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "FindingSpans");

            migrationBuilder.DropTable(
                name: "MailDeliveries");

            migrationBuilder.DropTable(
                name: "NewErrors");

            migrationBuilder.DropTable(
                name: "Routines");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_ErrorKind",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_ExpandedLength",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_HostStates_PathHash_ObservationId",
                table: "HostStates");

            migrationBuilder.DropIndex(
                name: "IX_Hosts_RemovedAt",
                table: "Hosts");

            migrationBuilder.DropIndex(
                name: "IX_Changes_Routine",
                table: "Changes");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_CatchUpAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_ChangeId_CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_Machine",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_ChangeHosts_VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropIndex(
                name: "IX_Alarms_AcknowledgedAt_MendedAt_HostId",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "Format",
                table: "Webhooks");

            migrationBuilder.DropColumn(
                name: "Sentence",
                table: "WebhookDeliveries");

            migrationBuilder.DropColumn(
                name: "ApprovesAlone",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "MailAddress",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "MailEvents",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "IsFollowedUp",
                table: "Scans");

            migrationBuilder.DropColumn(
                name: "IsFull",
                table: "Scans");

            migrationBuilder.DropColumn(
                name: "EditorIds",
                table: "Policies");

            migrationBuilder.DropColumn(
                name: "Permissions",
                table: "PlannedEdits");

            migrationBuilder.DropColumn(
                name: "Programs",
                table: "Observations");

            migrationBuilder.DropColumn(
                name: "CutEntry",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "PermissionsReadAt",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "UncutSnapshotId",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "PlainModeSince",
                table: "Hosts");

            migrationBuilder.DropColumn(
                name: "Cause",
                table: "Findings");

            migrationBuilder.DropColumn(
                name: "AuthorMakerIds",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CatchesUp",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "HostsWithMachineWarnings",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsApprovalVoid",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsCatchingUp",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsGateShut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "IsStandingApproved",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "LeftOut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Routine",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "RoutineDigest",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "RoutineNote",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Variable",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CatchUpAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "HostStartedAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineAddress",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MachineWarning",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "Place",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "VerifyAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "MakerIds",
                table: "ApiTokens");

            migrationBuilder.DropColumn(
                name: "MendedAt",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "MendedByChangeId",
                table: "Alarms");

            migrationBuilder.DropColumn(
                name: "Mending",
                table: "Alarms");

            migrationBuilder.CreateIndex(
                name: "IX_Alarms_AcknowledgedAt",
                table: "Alarms",
                column: "AcknowledgedAt");
        }
    }
}
