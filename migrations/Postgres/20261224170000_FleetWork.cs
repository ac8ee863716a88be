using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace PathFleet.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class FleetWork : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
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

            migrationBuilder.AddColumn<string>(
                name: "CutEntry",
                table: "HostStates",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "UncutSnapshotId",
                table: "HostStates",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "IsGateShut",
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
                name: "Variable",
                table: "Changes",
                type: "text",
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

            migrationBuilder.AddColumn<int>(
                name: "Place",
                table: "ChangeHosts",
                type: "integer",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "NewExternalId",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "NewExternalIdSeenAt",
                table: "Users");

            migrationBuilder.DropColumn(
                name: "CutEntry",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "UncutSnapshotId",
                table: "HostStates");

            migrationBuilder.DropColumn(
                name: "IsGateShut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "LeftOut",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "Variable",
                table: "Changes");

            migrationBuilder.DropColumn(
                name: "CheckAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "HostStartedAt",
                table: "ChangeHosts");

            migrationBuilder.DropColumn(
                name: "Place",
                table: "ChangeHosts");
        }
    }
}
