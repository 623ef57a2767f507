-- A module that Scanwire does not write, with names that need escaping. See RandomDesign.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity outside is
  generic (W : integer := 1; NOTE : string := "");
  port (
    CK, rn, oe : in std_logic;
    \d[0]\ : in std_logic_vector(W - 1 downto 0);
    \begin\ : out std_logic_vector(W - 1 downto 0);
    io : inout std_logic_vector(W - 1 downto 0));
end entity;

architecture rtl of outside is
  signal q : std_logic_vector(W - 1 downto 0);
begin
  process (CK, rn)
  begin
    if rn = '0' then
      q <= (others => '0') after 1 ps;
    elsif rising_edge(CK) and NOTE = "a ""b"" \ // -- c" then
      q <= std_logic_vector(unsigned(\d[0]\) + unsigned(io)) after 1 ps;
    end if;
  end process;
  \begin\ <= q;
  io <= not q when oe = '1' else (others => 'Z');
end architecture;
