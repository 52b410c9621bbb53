<?xml version="1.0"?>
<robot name="ladder_machine">
  <material name="plywood">
    <color rgba="0.92 0.9 0.85 1" />
  </material>
  <material name="aluminium">
    <color rgba="0.78 0.8 0.83 1" />
  </material>
  <material name="iron">
    <color rgba="0.27 0.29 0.33 1" />
  </material>
  <material name="enamelled_beech">
    <color rgba="0.2 0.22 0.26 1" />
  </material>
  <material name="steel">
    <color rgba="0.55 0.58 0.62 1" />
  </material>
  <material name="brass">
    <color rgba="0.8 0.64 0.25 1" />
  </material>
  <material name="beech">
    <color rgba="0.78 0.6 0.42 1" />
  </material>
  <link name="base">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0" />
      <inertia ixx="0" ixy="0" ixz="0" iyy="0" iyz="0" izz="0" />
    </inertial>
  </link>
  <link name="frame">
    <inertial>
      <origin xyz="0.187314663 -0.114759811 -0.005630648" />
      <mass value="2.4009264" />
      <inertia ixx="0.05852909372" ixy="0.000491973369" ixz="-0.000239153721" iyy="0.0764541483" iyz="3.125057698e-05" izz="0.1348919857" />
    </inertial>
    <visual>
      <origin xyz="0.1815 -0.114 -0.006" rpy="0 0 0" />
      <geometry>
        <box size="0.609 0.536 0.012" />
      </geometry>
      <material name="plywood" />
    </visual>
    <visual>
      <origin xyz="0.457 -0.356 0.0115" rpy="0 0 0" />
      <geometry>
        <box size="0.034 0.012 0.023" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="0.457 0.056 0.0115" rpy="0 0 0" />
      <geometry>
        <box size="0.034 0.012 0.023" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="frame_joint" type="fixed">
    <parent link="base" />
    <child link="frame" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="bearings_0">
    <inertial>
      <origin xyz="-0.004692192 -0.056119236 0.040195088" />
      <mass value="0.096610747" />
      <inertia ixx="0.00354994085" ixy="5.366750145e-05" ixz="6.47827005e-07" iyy="6.136415526e-05" iyz="-1.402238515e-05" izz="0.00350925867" />
    </inertial>
    <visual>
      <origin xyz="0 -0.362 0.039" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.008 0.078" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.0065 0.062 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.039 0.008 0.08" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.02 0.07 0.0745" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0.0065 0.07 0.046" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
  </link>
  <joint name="bearings_0_joint" type="fixed">
    <parent link="base" />
    <child link="bearings_0" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_stand_0">
    <inertial>
      <origin xyz="0 0.122 0.042851064" />
      <mass value="0.0365472" />
      <inertia ixx="1.924764051e-05" ixy="0" ixz="0" iyy="1.886272851e-05" iyz="0" izz="2.7317088e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.122 0.066" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.036 0.004" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="0 0.122 0.032" rpy="0 0 0" />
      <geometry>
        <box size="0.012 0.012 0.064" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="input_stand_0_joint" type="fixed">
    <parent link="base" />
    <child link="input_stand_0" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_0">
    <inertial>
      <origin xyz="0 0.008 0.004432751" />
      <mass value="0.002020791" />
      <inertia ixx="6.3843756e-08" ixy="0" ixz="0" iyy="1.08080556e-07" iyz="0" izz="1.17910972e-07" />
    </inertial>
    <visual>
      <origin xyz="0 0.008 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.016 0.006" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0 0.008 0.011" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.01" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="input_0_joint" type="prismatic">
    <parent link="base" />
    <child link="input_0" />
    <origin xyz="0 0.122 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.05" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="axis_0">
    <inertial>
      <origin xyz="-0.000241033 -0.098802219 0" />
      <mass value="0.429899337" />
      <inertia ixx="0.009032999586" ixy="1.759490591e-05" ixz="0" iyy="2.320402587e-05" iyz="0" izz="0.00903477069" />
    </inertial>
    <visual>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
      <material name="steel" />
    </visual>
    <collision>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.363 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.012" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.072 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.03" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="-0.011 0.071 0" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.005 0.008" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.082 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.008" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="axis_0_joint" type="revolute">
    <parent link="base" />
    <child link="axis_0" />
    <origin xyz="0 0 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.001073346" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_0_0">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_0_0_joint" type="revolute">
    <parent link="axis_0" />
    <child link="segment_0_0" />
    <origin xyz="0 -0.015 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_1_0">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_1_0_joint" type="revolute">
    <parent link="axis_0" />
    <child link="segment_1_0" />
    <origin xyz="0 -0.115 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_2_0">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_2_0_joint" type="revolute">
    <parent link="axis_0" />
    <child link="segment_2_0" />
    <origin xyz="0 -0.215 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_3_0">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_3_0_joint" type="revolute">
    <parent link="axis_0" />
    <child link="segment_3_0" />
    <origin xyz="0 -0.315 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="bearings_1">
    <inertial>
      <origin xyz="-0.004692192 -0.056119236 0.040195088" />
      <mass value="0.096610747" />
      <inertia ixx="0.00354994085" ixy="5.366750145e-05" ixz="6.47827005e-07" iyy="6.136415526e-05" iyz="-1.402238515e-05" izz="0.00350925867" />
    </inertial>
    <visual>
      <origin xyz="0 -0.362 0.039" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.008 0.078" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.0065 0.062 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.039 0.008 0.08" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.02 0.07 0.0745" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0.0065 0.07 0.046" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
  </link>
  <joint name="bearings_1_joint" type="fixed">
    <parent link="base" />
    <child link="bearings_1" />
    <origin xyz="0.1 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_stand_1">
    <inertial>
      <origin xyz="0 0.122 0.042851064" />
      <mass value="0.0365472" />
      <inertia ixx="1.924764051e-05" ixy="0" ixz="0" iyy="1.886272851e-05" iyz="0" izz="2.7317088e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.122 0.066" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.036 0.004" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="0 0.122 0.032" rpy="0 0 0" />
      <geometry>
        <box size="0.012 0.012 0.064" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="input_stand_1_joint" type="fixed">
    <parent link="base" />
    <child link="input_stand_1" />
    <origin xyz="0.1 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_1">
    <inertial>
      <origin xyz="0 0.008 0.004432751" />
      <mass value="0.002020791" />
      <inertia ixx="6.3843756e-08" ixy="0" ixz="0" iyy="1.08080556e-07" iyz="0" izz="1.17910972e-07" />
    </inertial>
    <visual>
      <origin xyz="0 0.008 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.016 0.006" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0 0.008 0.011" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.01" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="input_1_joint" type="prismatic">
    <parent link="base" />
    <child link="input_1" />
    <origin xyz="0.1 0.122 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.05" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="axis_1">
    <inertial>
      <origin xyz="-0.000241033 -0.098802219 0" />
      <mass value="0.429899337" />
      <inertia ixx="0.009032999586" ixy="1.759490591e-05" ixz="0" iyy="2.320402587e-05" iyz="0" izz="0.00903477069" />
    </inertial>
    <visual>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
      <material name="steel" />
    </visual>
    <collision>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.363 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.012" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.072 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.03" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="-0.011 0.071 0" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.005 0.008" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.082 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.008" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="axis_1_joint" type="revolute">
    <parent link="base" />
    <child link="axis_1" />
    <origin xyz="0.1 0 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.001073346" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_0_1">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_0_1_joint" type="revolute">
    <parent link="axis_1" />
    <child link="segment_0_1" />
    <origin xyz="0 -0.015 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_1_1">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_1_1_joint" type="revolute">
    <parent link="axis_1" />
    <child link="segment_1_1" />
    <origin xyz="0 -0.115 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_2_1">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_2_1_joint" type="revolute">
    <parent link="axis_1" />
    <child link="segment_2_1" />
    <origin xyz="0 -0.215 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_3_1">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_3_1_joint" type="revolute">
    <parent link="axis_1" />
    <child link="segment_3_1" />
    <origin xyz="0 -0.315 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="bearings_2">
    <inertial>
      <origin xyz="-0.004692192 -0.056119236 0.040195088" />
      <mass value="0.096610747" />
      <inertia ixx="0.00354994085" ixy="5.366750145e-05" ixz="6.47827005e-07" iyy="6.136415526e-05" iyz="-1.402238515e-05" izz="0.00350925867" />
    </inertial>
    <visual>
      <origin xyz="0 -0.362 0.039" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.008 0.078" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.0065 0.062 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.039 0.008 0.08" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.02 0.07 0.0745" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0.0065 0.07 0.046" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
  </link>
  <joint name="bearings_2_joint" type="fixed">
    <parent link="base" />
    <child link="bearings_2" />
    <origin xyz="0.2 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_stand_2">
    <inertial>
      <origin xyz="0 0.122 0.042851064" />
      <mass value="0.0365472" />
      <inertia ixx="1.924764051e-05" ixy="0" ixz="0" iyy="1.886272851e-05" iyz="0" izz="2.7317088e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.122 0.066" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.036 0.004" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="0 0.122 0.032" rpy="0 0 0" />
      <geometry>
        <box size="0.012 0.012 0.064" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="input_stand_2_joint" type="fixed">
    <parent link="base" />
    <child link="input_stand_2" />
    <origin xyz="0.2 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_2">
    <inertial>
      <origin xyz="0 0.008 0.004432751" />
      <mass value="0.002020791" />
      <inertia ixx="6.3843756e-08" ixy="0" ixz="0" iyy="1.08080556e-07" iyz="0" izz="1.17910972e-07" />
    </inertial>
    <visual>
      <origin xyz="0 0.008 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.016 0.006" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0 0.008 0.011" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.01" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="input_2_joint" type="prismatic">
    <parent link="base" />
    <child link="input_2" />
    <origin xyz="0.2 0.122 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.05" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="axis_2">
    <inertial>
      <origin xyz="-0.000241033 -0.098802219 0" />
      <mass value="0.429899337" />
      <inertia ixx="0.009032999586" ixy="1.759490591e-05" ixz="0" iyy="2.320402587e-05" iyz="0" izz="0.00903477069" />
    </inertial>
    <visual>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
      <material name="steel" />
    </visual>
    <collision>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.363 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.012" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.072 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.03" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="-0.011 0.071 0" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.005 0.008" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.082 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.008" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="axis_2_joint" type="revolute">
    <parent link="base" />
    <child link="axis_2" />
    <origin xyz="0.2 0 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.001073346" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_0_2">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_0_2_joint" type="revolute">
    <parent link="axis_2" />
    <child link="segment_0_2" />
    <origin xyz="0 -0.015 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_1_2">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_1_2_joint" type="revolute">
    <parent link="axis_2" />
    <child link="segment_1_2" />
    <origin xyz="0 -0.115 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_2_2">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_2_2_joint" type="revolute">
    <parent link="axis_2" />
    <child link="segment_2_2" />
    <origin xyz="0 -0.215 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_3_2">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_3_2_joint" type="revolute">
    <parent link="axis_2" />
    <child link="segment_3_2" />
    <origin xyz="0 -0.315 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="bearings_3">
    <inertial>
      <origin xyz="-0.004692192 -0.056119236 0.040195088" />
      <mass value="0.096610747" />
      <inertia ixx="0.00354994085" ixy="5.366750145e-05" ixz="6.47827005e-07" iyy="6.136415526e-05" iyz="-1.402238515e-05" izz="0.00350925867" />
    </inertial>
    <visual>
      <origin xyz="0 -0.362 0.039" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.008 0.078" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.0065 0.062 0.04" rpy="0 0 0" />
      <geometry>
        <box size="0.039 0.008 0.08" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="-0.02 0.07 0.0745" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0.0065 0.07 0.046" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.0025" length="0.008" />
      </geometry>
      <material name="iron" />
    </visual>
  </link>
  <joint name="bearings_3_joint" type="fixed">
    <parent link="base" />
    <child link="bearings_3" />
    <origin xyz="0.3 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_stand_3">
    <inertial>
      <origin xyz="0 0.122 0.042851064" />
      <mass value="0.0365472" />
      <inertia ixx="1.924764051e-05" ixy="0" ixz="0" iyy="1.886272851e-05" iyz="0" izz="2.7317088e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.122 0.066" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.036 0.004" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <visual>
      <origin xyz="0 0.122 0.032" rpy="0 0 0" />
      <geometry>
        <box size="0.012 0.012 0.064" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="input_stand_3_joint" type="fixed">
    <parent link="base" />
    <child link="input_stand_3" />
    <origin xyz="0.3 0 0" rpy="0 0 0" />
  </joint>
  <link name="input_3">
    <inertial>
      <origin xyz="0 0.008 0.004432751" />
      <mass value="0.002020791" />
      <inertia ixx="6.3843756e-08" ixy="0" ixz="0" iyy="1.08080556e-07" iyz="0" izz="1.17910972e-07" />
    </inertial>
    <visual>
      <origin xyz="0 0.008 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.016 0.006" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0 0.008 0.011" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.01" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="input_3_joint" type="prismatic">
    <parent link="base" />
    <child link="input_3" />
    <origin xyz="0.3 0.122 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.05" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="axis_3">
    <inertial>
      <origin xyz="-0.000241033 -0.098802219 0" />
      <mass value="0.429899337" />
      <inertia ixx="0.009032999586" ixy="1.759490591e-05" ixz="0" iyy="2.320402587e-05" iyz="0" izz="0.00903477069" />
    </inertial>
    <visual>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
      <material name="steel" />
    </visual>
    <collision>
      <origin xyz="0 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.414 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.363 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.012" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.072 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.004" length="0.03" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="-0.011 0.071 0" rpy="0 0 0" />
      <geometry>
        <box size="0.03 0.005 0.008" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 0.082 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.02" length="0.008" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="axis_3_joint" type="revolute">
    <parent link="base" />
    <child link="axis_3" />
    <origin xyz="0.3 0 0.068" rpy="0 0 0" />
    <axis xyz="0 -1 0" />
    <dynamics damping="0" friction="0.001073346" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_0_3">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_0_3_joint" type="revolute">
    <parent link="axis_3" />
    <child link="segment_0_3" />
    <origin xyz="0 -0.015 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_1_3">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_1_3_joint" type="revolute">
    <parent link="axis_3" />
    <child link="segment_1_3" />
    <origin xyz="0 -0.115 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_2_3">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_2_3_joint" type="revolute">
    <parent link="axis_3" />
    <child link="segment_2_3" />
    <origin xyz="0 -0.215 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="0" upper="1.570796327" effort="1000000" velocity="1000000" />
  </joint>
  <link name="segment_3_3">
    <inertial>
      <origin xyz="0 0.023321934 0.008026521" />
      <mass value="0.029291954" />
      <inertia ixx="8.082773775e-06" ixy="0" ixz="0" iyy="3.3267622e-07" iyz="1.8117349e-08" izz="8.235596346e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
      <material name="brass" />
    </visual>
    <collision>
      <origin xyz="0 0.0235 0.008" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.057 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 0 0.0115" rpy="0 0 0" />
      <geometry>
        <cylinder radius="0.003" length="0.001" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="segment_3_3_joint" type="revolute">
    <parent link="axis_3" />
    <child link="segment_3_3" />
    <origin xyz="0 -0.315 0" rpy="0 0 1.570796327" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.04" />
    <limit lower="-1.570796327" upper="0" effort="1000000" velocity="1000000" />
  </joint>
  <link name="track_0">
    <inertial>
      <origin xyz="0.234107459 0 0.005460988" />
      <mass value="0.1991244" />
      <inertia ixx="0.000188437824" ixy="0" ixz="-0.0001147210067" iyy="0.007671530796" iyz="0" izz="0.007848184381" />
    </inertial>
    <visual>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="-0.068 0 0.0015" rpy="0 0 0" />
      <geometry>
        <box size="0.082 0.008 0.003" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0.444 0 0.011" rpy="0 0 0" />
      <geometry>
        <box size="0.036 0.03 0.022" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="track_0_joint" type="fixed">
    <parent link="base" />
    <child link="track_0" />
    <origin xyz="0 0 0" rpy="0 0 0" />
  </joint>
  <link name="pusher_0">
    <inertial>
      <origin xyz="-0.003461538 0 -0.012115385" />
      <mass value="0.0039312" />
      <inertia ixx="4.12018062e-07" ixy="0" ixz="-7.3273846e-08" iyy="4.58810662e-07" iyz="0" izz="1.75211801e-07" />
    </inertial>
    <visual>
      <origin xyz="-0.005 0 -0.0175" rpy="0 0 0" />
      <geometry>
        <box size="0.018 0.014 0.015" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="-0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="pusher_0_joint" type="prismatic">
    <parent link="base" />
    <child link="pusher_0" />
    <origin xyz="-0.093 0 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.001928254" />
    <limit lower="0" upper="0.06" effort="1000000" velocity="1000000" />
  </joint>
  <link name="pin_0">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.005918761" />
      <inertia ixx="1.781546928e-06" ixy="0" ixz="0" iyy="1.1837521e-08" iyz="0" izz="1.781546928e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.06" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="pin_0_joint" type="prismatic">
    <parent link="pusher_0" />
    <child link="pin_0" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.002699445" />
    <limit lower="-0.005" upper="0.005" effort="1000000" velocity="1000000" />
  </joint>
  <link name="ladder_0">
    <inertial>
      <origin xyz="0.240333206 0 0" />
      <mass value="0.0567216" />
      <inertia ixx="4.15013472e-05" ixy="0" ixz="0" iyy="0.001125980131" iyz="0" izz="0.001166536118" />
    </inertial>
    <visual>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
    </collision>
  </link>
  <joint name="ladder_0_joint" type="continuous">
    <parent link="pin_0" />
    <child link="ladder_0" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="5.399e-06" />
  </joint>
  <link name="rear_wheels_0">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="rear_wheels_0_joint" type="continuous">
    <parent link="ladder_0" />
    <child link="rear_wheels_0" />
    <origin xyz="0.014 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="front_wheels_0">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="front_wheels_0_joint" type="continuous">
    <parent link="ladder_0" />
    <child link="front_wheels_0" />
    <origin xyz="0.443 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="switch_0">
    <inertial>
      <origin xyz="0.008 0 0.004715328" />
      <mass value="0.00473472" />
      <inertia ixx="5.89025588e-07" ixy="0" ixz="0" iyy="4.39291508e-07" iyz="0" izz="3.0479904e-07" />
    </inertial>
    <visual>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <collision>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.008 0 0.018" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.024 0.022" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="switch_0_joint" type="prismatic">
    <parent link="base" />
    <child link="switch_0" />
    <origin xyz="0.428 0 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.1" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="track_1">
    <inertial>
      <origin xyz="0.234107459 0 0.005460988" />
      <mass value="0.1991244" />
      <inertia ixx="0.000188437824" ixy="0" ixz="-0.0001147210067" iyy="0.007671530796" iyz="0" izz="0.007848184381" />
    </inertial>
    <visual>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="-0.068 0 0.0015" rpy="0 0 0" />
      <geometry>
        <box size="0.082 0.008 0.003" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0.444 0 0.011" rpy="0 0 0" />
      <geometry>
        <box size="0.036 0.03 0.022" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="track_1_joint" type="fixed">
    <parent link="base" />
    <child link="track_1" />
    <origin xyz="0 -0.1 0" rpy="0 0 0" />
  </joint>
  <link name="pusher_1">
    <inertial>
      <origin xyz="-0.003461538 0 -0.012115385" />
      <mass value="0.0039312" />
      <inertia ixx="4.12018062e-07" ixy="0" ixz="-7.3273846e-08" iyy="4.58810662e-07" iyz="0" izz="1.75211801e-07" />
    </inertial>
    <visual>
      <origin xyz="-0.005 0 -0.0175" rpy="0 0 0" />
      <geometry>
        <box size="0.018 0.014 0.015" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="-0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="pusher_1_joint" type="prismatic">
    <parent link="base" />
    <child link="pusher_1" />
    <origin xyz="-0.093 -0.1 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.001928254" />
    <limit lower="0" upper="0.06" effort="1000000" velocity="1000000" />
  </joint>
  <link name="pin_1">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.005918761" />
      <inertia ixx="1.781546928e-06" ixy="0" ixz="0" iyy="1.1837521e-08" iyz="0" izz="1.781546928e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.06" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="pin_1_joint" type="prismatic">
    <parent link="pusher_1" />
    <child link="pin_1" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.002699445" />
    <limit lower="-0.005" upper="0.005" effort="1000000" velocity="1000000" />
  </joint>
  <link name="ladder_1">
    <inertial>
      <origin xyz="0.240333206 0 0" />
      <mass value="0.0567216" />
      <inertia ixx="4.15013472e-05" ixy="0" ixz="0" iyy="0.001125980131" iyz="0" izz="0.001166536118" />
    </inertial>
    <visual>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
    </collision>
  </link>
  <joint name="ladder_1_joint" type="continuous">
    <parent link="pin_1" />
    <child link="ladder_1" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="5.399e-06" />
  </joint>
  <link name="rear_wheels_1">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="rear_wheels_1_joint" type="continuous">
    <parent link="ladder_1" />
    <child link="rear_wheels_1" />
    <origin xyz="0.014 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="front_wheels_1">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="front_wheels_1_joint" type="continuous">
    <parent link="ladder_1" />
    <child link="front_wheels_1" />
    <origin xyz="0.443 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="switch_1">
    <inertial>
      <origin xyz="0.008 0 0.004715328" />
      <mass value="0.00473472" />
      <inertia ixx="5.89025588e-07" ixy="0" ixz="0" iyy="4.39291508e-07" iyz="0" izz="3.0479904e-07" />
    </inertial>
    <visual>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <collision>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.008 0 0.018" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.024 0.022" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="switch_1_joint" type="prismatic">
    <parent link="base" />
    <child link="switch_1" />
    <origin xyz="0.428 -0.1 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.1" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="track_2">
    <inertial>
      <origin xyz="0.234107459 0 0.005460988" />
      <mass value="0.1991244" />
      <inertia ixx="0.000188437824" ixy="0" ixz="-0.0001147210067" iyy="0.007671530796" iyz="0" izz="0.007848184381" />
    </inertial>
    <visual>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="-0.068 0 0.0015" rpy="0 0 0" />
      <geometry>
        <box size="0.082 0.008 0.003" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0.444 0 0.011" rpy="0 0 0" />
      <geometry>
        <box size="0.036 0.03 0.022" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="track_2_joint" type="fixed">
    <parent link="base" />
    <child link="track_2" />
    <origin xyz="0 -0.2 0" rpy="0 0 0" />
  </joint>
  <link name="pusher_2">
    <inertial>
      <origin xyz="-0.003461538 0 -0.012115385" />
      <mass value="0.0039312" />
      <inertia ixx="4.12018062e-07" ixy="0" ixz="-7.3273846e-08" iyy="4.58810662e-07" iyz="0" izz="1.75211801e-07" />
    </inertial>
    <visual>
      <origin xyz="-0.005 0 -0.0175" rpy="0 0 0" />
      <geometry>
        <box size="0.018 0.014 0.015" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="-0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="pusher_2_joint" type="prismatic">
    <parent link="base" />
    <child link="pusher_2" />
    <origin xyz="-0.093 -0.2 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.001928254" />
    <limit lower="0" upper="0.06" effort="1000000" velocity="1000000" />
  </joint>
  <link name="pin_2">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.005918761" />
      <inertia ixx="1.781546928e-06" ixy="0" ixz="0" iyy="1.1837521e-08" iyz="0" izz="1.781546928e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.06" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="pin_2_joint" type="prismatic">
    <parent link="pusher_2" />
    <child link="pin_2" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.002699445" />
    <limit lower="-0.005" upper="0.005" effort="1000000" velocity="1000000" />
  </joint>
  <link name="ladder_2">
    <inertial>
      <origin xyz="0.240333206 0 0" />
      <mass value="0.0567216" />
      <inertia ixx="4.15013472e-05" ixy="0" ixz="0" iyy="0.001125980131" iyz="0" izz="0.001166536118" />
    </inertial>
    <visual>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
    </collision>
  </link>
  <joint name="ladder_2_joint" type="continuous">
    <parent link="pin_2" />
    <child link="ladder_2" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="5.399e-06" />
  </joint>
  <link name="rear_wheels_2">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="rear_wheels_2_joint" type="continuous">
    <parent link="ladder_2" />
    <child link="rear_wheels_2" />
    <origin xyz="0.014 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="front_wheels_2">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="front_wheels_2_joint" type="continuous">
    <parent link="ladder_2" />
    <child link="front_wheels_2" />
    <origin xyz="0.443 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="switch_2">
    <inertial>
      <origin xyz="0.008 0 0.004715328" />
      <mass value="0.00473472" />
      <inertia ixx="5.89025588e-07" ixy="0" ixz="0" iyy="4.39291508e-07" iyz="0" izz="3.0479904e-07" />
    </inertial>
    <visual>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <collision>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.008 0 0.018" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.024 0.022" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="switch_2_joint" type="prismatic">
    <parent link="base" />
    <child link="switch_2" />
    <origin xyz="0.428 -0.2 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.1" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="track_3">
    <inertial>
      <origin xyz="0.234107459 0 0.005460988" />
      <mass value="0.1991244" />
      <inertia ixx="0.000188437824" ixy="0" ixz="-0.0001147210067" iyy="0.007671530796" iyz="0" izz="0.007848184381" />
    </inertial>
    <visual>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 -0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
      <material name="aluminium" />
    </visual>
    <collision>
      <origin xyz="0.1605 0.0385 0.003" rpy="0 0 0" />
      <geometry>
        <box size="0.527 0.007 0.006" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="-0.068 0 0.0015" rpy="0 0 0" />
      <geometry>
        <box size="0.082 0.008 0.003" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0.444 0 0.011" rpy="0 0 0" />
      <geometry>
        <box size="0.036 0.03 0.022" />
      </geometry>
      <material name="aluminium" />
    </visual>
  </link>
  <joint name="track_3_joint" type="fixed">
    <parent link="base" />
    <child link="track_3" />
    <origin xyz="0 -0.3 0" rpy="0 0 0" />
  </joint>
  <link name="pusher_3">
    <inertial>
      <origin xyz="-0.003461538 0 -0.012115385" />
      <mass value="0.0039312" />
      <inertia ixx="4.12018062e-07" ixy="0" ixz="-7.3273846e-08" iyy="4.58810662e-07" iyz="0" izz="1.75211801e-07" />
    </inertial>
    <visual>
      <origin xyz="-0.005 0 -0.0175" rpy="0 0 0" />
      <geometry>
        <box size="0.018 0.014 0.015" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="-0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <visual>
      <origin xyz="0.0036 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.014 0.02" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="pusher_3_joint" type="prismatic">
    <parent link="base" />
    <child link="pusher_3" />
    <origin xyz="-0.093 -0.3 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.001928254" />
    <limit lower="0" upper="0.06" effort="1000000" velocity="1000000" />
  </joint>
  <link name="pin_3">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.005918761" />
      <inertia ixx="1.781546928e-06" ixy="0" ixz="0" iyy="1.1837521e-08" iyz="0" izz="1.781546928e-06" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.06" />
      </geometry>
      <material name="steel" />
    </visual>
  </link>
  <joint name="pin_3_joint" type="prismatic">
    <parent link="pusher_3" />
    <child link="pin_3" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 0 1" />
    <dynamics damping="0" friction="0.002699445" />
    <limit lower="-0.005" upper="0.005" effort="1000000" velocity="1000000" />
  </joint>
  <link name="ladder_3">
    <inertial>
      <origin xyz="0.240333206 0 0" />
      <mass value="0.0567216" />
      <inertia ixx="4.15013472e-05" ixy="0" ixz="0" iyy="0.001125980131" iyz="0" izz="0.001166536118" />
    </inertial>
    <visual>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.043 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.143 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.243 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.343 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.443 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.01 0.06 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 -0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.2215 0.0325 0" rpy="0 0 0" />
      <geometry>
        <box size="0.453 0.005 0.01" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
      <material name="beech" />
    </visual>
    <collision>
      <origin xyz="0.4625 0 0" rpy="0 0 0" />
      <geometry>
        <box size="0.029 0.012 0.01" />
      </geometry>
    </collision>
  </link>
  <joint name="ladder_3_joint" type="continuous">
    <parent link="pin_3" />
    <child link="ladder_3" />
    <origin xyz="0 0 0" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="5.399e-06" />
  </joint>
  <link name="rear_wheels_3">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="rear_wheels_3_joint" type="continuous">
    <parent link="ladder_3" />
    <child link="rear_wheels_3" />
    <origin xyz="0.014 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="front_wheels_3">
    <inertial>
      <origin xyz="0 0 0" />
      <mass value="0.060404066" />
      <inertia ixx="8.534531553e-05" ixy="0" ixz="0" iyy="5.801795141e-06" iyz="0" izz="8.540314953e-05" />
    </inertial>
    <visual>
      <origin xyz="0 0 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.002" length="0.084" />
      </geometry>
      <material name="steel" />
    </visual>
    <visual>
      <origin xyz="0 -0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <visual>
      <origin xyz="0 0.0385 0" rpy="1.570796327 0 0" />
      <geometry>
        <cylinder radius="0.015" length="0.005" />
      </geometry>
      <material name="iron" />
    </visual>
    <collision>
      <origin xyz="0 -0.0385 0" rpy="0 0 0" />
      <geometry>
        <sphere radius="0.015" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0 -0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
    <visual>
      <origin xyz="0 0.041 0" rpy="0 0 0" />
      <geometry>
        <box size="0.024 0.001 0.003" />
      </geometry>
      <material name="brass" />
    </visual>
  </link>
  <joint name="front_wheels_3_joint" type="continuous">
    <parent link="ladder_3" />
    <child link="front_wheels_3" />
    <origin xyz="0.443 0 -0.007" rpy="0 0 0" />
    <axis xyz="0 1 0" />
    <dynamics damping="0" friction="0.000404917" />
  </joint>
  <link name="switch_3">
    <inertial>
      <origin xyz="0.008 0 0.004715328" />
      <mass value="0.00473472" />
      <inertia ixx="5.89025588e-07" ixy="0" ixz="0" iyy="4.39291508e-07" iyz="0" izz="3.0479904e-07" />
    </inertial>
    <visual>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
    <collision>
      <origin xyz="0.008 0 0.0005" rpy="0 0 0" />
      <geometry>
        <box size="0.016 0.024 0.013" />
      </geometry>
    </collision>
    <visual>
      <origin xyz="0.008 0 0.018" rpy="0 0 0" />
      <geometry>
        <box size="0.003 0.024 0.022" />
      </geometry>
      <material name="enamelled_beech" />
    </visual>
  </link>
  <joint name="switch_3_joint" type="prismatic">
    <parent link="base" />
    <child link="switch_3" />
    <origin xyz="0.428 -0.3 0.028" rpy="0 0 0" />
    <axis xyz="1 0 0" />
    <dynamics damping="0" friction="0.1" />
    <limit lower="0" upper="0.016" effort="1000000" velocity="1000000" />
  </joint>
  <link name="reset_bar">
    <inertial>
      <origin xyz="0.004 -0.15 0" />
      <mass value="0.266272" />
      <inertia ixx="0.003991328523" ixy="0" ixz="0" iyy="3.639050667e-06" iyz="0" izz="0.003990529707" />
    </inertial>
    <visual>
      <origin xyz="0.004 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.008 0.424 0.01" />
      </geometry>
      <material name="steel" />
    </visual>
    <collision>
      <origin xyz="0.004 -0.15 0" rpy="0 0 0" />
      <geometry>
        <box size="0.008 0.424 0.01" />
      </geometry>
    </collision>
  </link>
  <joint name="reset_bar_joint" type="prismatic">
    <parent link="base" />
    <child link="reset_bar" />
    <origin xyz="0.462 0 0.028" rpy="0 0 0" />
    <axis xyz="-1 0 0" />
    <dynamics damping="0" friction="0.130606416" />
    <limit lower="0" upper="0.018" effort="1000000" velocity="1000000" />
  </joint>
</robot>
