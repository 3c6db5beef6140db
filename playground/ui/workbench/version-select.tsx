import {
  CURRENT_VERSIONS,
  HISTORICAL_VERSIONS,
  isRailsVersion,
  RAILS_VERSIONS,
  type RailsVersion,
} from "../../scenario/scenario.ts";

const nameOf = (version: RailsVersion) => (version === "proposal" ? "The 2010 proposal" : `Rails ${version}`);

interface Props {
  rails: RailsVersion;
  offered?: readonly RailsVersion[];
  onChange(rails: RailsVersion): void;
}

export function VersionSelect({ rails, offered = RAILS_VERSIONS, onChange }: Props) {
  const group = (label: string, versions: readonly RailsVersion[], suffix: string) => {
    const shown = versions.filter((version) => offered.includes(version) || version === rails);
    const options = shown.map((version) => (
      <option key={version} value={version}>
        {nameOf(version) + suffix}
      </option>
    ));
    return shown.length > 0 && <optgroup label={label}>{options}</optgroup>;
  };
  return (
    <select
      class="wgd-select wgd-version"
      aria-label="Rails version"
      value={rails}
      onChange={({ currentTarget: { value } }) => isRailsVersion(value) && onChange(value)}
    >
      {group("Checked against real Rails", CURRENT_VERSIONS, "")}
      {group("History", HISTORICAL_VERSIONS, " (modelled)")}
    </select>
  );
}
